"""UNIMARC records: the model, readers, writers, format definitions and display text."""
