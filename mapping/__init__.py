"""Records to descriptions: pure functions with no I/O."""
