"""The settings that change what the mapping publishes."""

from typing import Annotated

from msgspec import Meta, Struct


class MappingOptions(Struct, frozen=True, forbid_unknown_fields=True):
    """Local practice, and what is public."""

    profiles: Annotated[
        tuple[str, ...], Meta(description="Local practice to follow: any of libis, libis-older, bnf, sudoc and koha.")
    ] = ()
