"""The [web] table of unilod.toml."""

from typing import Annotated, Literal

from msgspec import Meta, Struct


class WebOptions(Struct, frozen=True, forbid_unknown_fields=True):
    """How the site looks, and how it is served."""

    language: Annotated[
        Literal["en", "lt", "fr"],
        Meta(description="The interface's language when a browser asks for none that it has."),
    ] = "en"
    logo: Annotated[str, Meta(description="An image in the site's static/ folder, shown beside the title.")] = ""
    page_size: Annotated[int, Meta(ge=1, le=1000, description="How many entries of a long list a page shows.")] = 50
    cache_seconds: Annotated[
        int, Meta(ge=0, description="How long a browser or proxy may reuse an answer without asking again.")
    ] = 0
    workers: Annotated[int, Meta(ge=0, le=256, description="Server processes; 0 is one a core, up to 4.")] = 0
    indexable: Annotated[bool, Meta(description="Whether robots.txt invites search engines.")] = True
