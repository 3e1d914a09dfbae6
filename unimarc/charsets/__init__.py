"""Character sets: their tables, the choice between them, and the repair of text that was misread before."""
