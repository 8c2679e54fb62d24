"""Users' files, read into a table of rows. It knows nothing of any standard."""
