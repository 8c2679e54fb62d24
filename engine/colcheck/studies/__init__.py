"""Studies that set the standards beside each other and beside the mechanics. None of them gives a verdict."""
