"""The functions that `unilod` exports. Each imports what it needs when it is called."""
