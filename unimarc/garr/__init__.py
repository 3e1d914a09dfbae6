"""Entries as IFLA's Guidelines for Authority Records and References (GARR) lay them out."""
