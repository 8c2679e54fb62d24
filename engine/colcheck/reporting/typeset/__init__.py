"""Sets syntax trees as HTML. reports/styles/formulas.css lays it out."""
