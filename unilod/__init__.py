"""Publish a UNIMARC catalogue as IFLA LRM linked data. What this module exports is the whole public API."""

from publisher.summary import Summary
from unilod.api.publishing import convert, load, rebuild, rollback
from unimarc.errors import InputError, UnilodError

__all__ = ["InputError", "Summary", "UnilodError", "convert", "load", "rebuild", "rollback"]
