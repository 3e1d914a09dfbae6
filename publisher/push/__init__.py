"""Sending releases to a remote SPARQL store."""
