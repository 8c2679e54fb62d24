"""Runs a rulebook over a table of rows: values, verdicts and trails. It knows nothing of formats."""
