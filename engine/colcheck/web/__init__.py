"""The local page: a thin front over the same calls and templates as the command line."""
