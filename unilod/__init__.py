"""unilod."""
