"""Publish a UNIMARC catalogue as IFLA LRM linked data. What this module exports is the whole public API."""

from publisher.sparql.errors import QueryError
from publisher.summary import Release, Summary
from unilod.api.keeping import backup, merge, releases, restore, split, undo
from unilod.api.publishing import convert, load, rebuild, rollback
from unilod.api.querying import QueryResult, query, write_query
from unilod.api.works import explain
from unimarc.errors import InputError, UnilodError

__all__ = [
    "InputError",
    "QueryError",
    "QueryResult",
    "Release",
    "Summary",
    "UnilodError",
    "backup",
    "convert",
    "explain",
    "load",
    "merge",
    "query",
    "rebuild",
    "releases",
    "restore",
    "rollback",
    "split",
    "undo",
    "write_query",
]
