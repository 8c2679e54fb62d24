"""Spreadsheets and analysis exports, read as arrays into a schedule of rows."""
