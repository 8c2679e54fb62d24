"""Chooses bars for columns: the lightest arrangement that passes every clause."""
