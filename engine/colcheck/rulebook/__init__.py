"""Manifests, pinned versions, and the linking of clauses into a checked graph."""
