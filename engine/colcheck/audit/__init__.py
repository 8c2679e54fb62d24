"""Questions about rules and records: does a record reproduce, how do two rulebooks differ, is a clause sound."""
