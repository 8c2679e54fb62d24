"""The clause language: grammar, syntax tree, dimension checker. It knows nothing of columns."""
