"""The audit record: plain data from which every output is made. Quantities are in newtons and millimetres."""
