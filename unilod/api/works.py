"""Accounting for how records were grouped."""

from typing import TYPE_CHECKING

from unilod.api.arguments import Location

if TYPE_CHECKING:
    from publisher.explain import WorkAccount


def explain(site: Location, uri: str) -> "list[WorkAccount]":
    """Which fields joined the records of each work that a URI or path stands for, and what kept others out."""
    from pathlib import Path

    from publisher import explain
    from publisher.site import reading

    with reading(Path(site)) as snapshot:
        return explain.explain(snapshot, uri)
