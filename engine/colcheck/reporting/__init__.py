"""Formulas, tables, drawings, HTML and PDF, made from the record alone."""
