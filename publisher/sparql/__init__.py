"""Answering SPARQL queries from strangers: read-only, with no outside requests, and within limits."""
