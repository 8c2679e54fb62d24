"""The functions that `colcheck` makes public. The command line and the local page are thin fronts over them."""
