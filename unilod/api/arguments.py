"""The kinds of argument that the API's functions share."""

from collections.abc import Iterable
from contextlib import AbstractContextManager, nullcontext
from os import PathLike, fspath

from publisher.progress import Progress

Location = str | PathLike[str]
Files = Location | Iterable[Location]
Names = str | Iterable[str]


def paths(files: Files) -> list[str]:
    return [fspath(each) for each in ([files] if isinstance(files, str | PathLike) else files)]


def names(given: Names) -> tuple[str, ...]:
    return (given,) if isinstance(given, str) else tuple(given)


def bars(wanted: bool) -> AbstractContextManager[Progress]:
    if not wanted:
        return nullcontext(Progress())
    from unilod.bars import Bars

    return Bars()
