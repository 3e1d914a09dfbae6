"""Why a query got no answer."""

from typing import Literal

from unimarc.errors import UnilodError

Cause = Literal["query", "length", "format", "time", "memory", "result", "busy", "store"]


class QueryError(UnilodError):
    """A query was refused or stopped. `line` and `column` count from 1, and are 0 if no one place is at fault."""

    def __init__(self, message: str, cause: Cause = "query", line: int = 0, column: int = 0) -> None:
        super().__init__(message)
        self.cause = cause
        self.line = line
        self.column = column


def fault(text: str, offset: int, message: str) -> QueryError:
    before = text[:offset].replace("\r\n", "\n").replace("\r", "\n")
    line, column = before.count("\n") + 1, len(before) - before.rfind("\n")
    return QueryError(f"At line {line}, column {column}: {message}", "query", line, column)
