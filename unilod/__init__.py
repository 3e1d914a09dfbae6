"""Publish a UNIMARC catalogue as IFLA LRM linked data. What this module exports is the whole public API."""

from publisher.exported import Exported
from publisher.push.summary import PushSummary
from publisher.sparql.errors import QueryError
from publisher.summary import Release, Summary
from shapes.totals import Totals
from unilod.api.exchanging import harvest, push
from unilod.api.exporting import export
from unilod.api.keeping import backup, merge, releases, restore, split, undo
from unilod.api.publishing import convert, load, rebuild, rollback
from unilod.api.querying import QueryResult, query, write_query
from unilod.api.serving import create_app, serve
from unilod.api.validating import validate
from unilod.api.works import explain
from unimarc.errors import InputError, UnilodError

__all__ = [
    "Exported",
    "InputError",
    "PushSummary",
    "QueryError",
    "QueryResult",
    "Release",
    "Summary",
    "Totals",
    "UnilodError",
    "backup",
    "convert",
    "create_app",
    "explain",
    "export",
    "harvest",
    "load",
    "merge",
    "push",
    "query",
    "rebuild",
    "releases",
    "restore",
    "rollback",
    "serve",
    "split",
    "undo",
    "validate",
    "write_query",
]
