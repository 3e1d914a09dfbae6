"""The tables of unilod.toml that belong to the publisher and the web."""

from typing import Annotated

from msgspec import Meta, Struct


class ReleaseOptions(Struct, frozen=True, forbid_unknown_fields=True):
    """What a load may do, and how much of the past is kept."""

    keep: Annotated[int, Meta(ge=2, description="How many releases keep their files and can be rolled back to.")] = 7
    max_removed_percent: Annotated[
        float,
        Meta(ge=0, le=100, description="On a site of over 100 records, a load that removes more stops unless forced."),
    ] = 5.0
