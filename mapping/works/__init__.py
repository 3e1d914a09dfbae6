"""Which records embody one work, and which of them one expression of it."""
