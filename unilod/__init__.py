"""Publish a UNIMARC catalogue as IFLA LRM linked data. What this module exports is the whole public API."""

from publisher.exported import Exported
from publisher.sparql.errors import QueryError
from publisher.summary import Release, Summary
from unilod.api.exporting import export
from unilod.api.keeping import backup, merge, releases, restore, split, undo
from unilod.api.publishing import convert, load, rebuild, rollback
from unilod.api.querying import QueryResult, query, write_query
from unilod.api.works import explain
from unimarc.errors import InputError, UnilodError

__all__ = [
    "Exported",
    "InputError",
    "QueryError",
    "QueryResult",
    "Release",
    "Summary",
    "UnilodError",
    "backup",
    "convert",
    "explain",
    "export",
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
