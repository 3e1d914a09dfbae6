"""The [sparql] table of unilod.toml."""

from typing import Annotated

from msgspec import Meta, Struct

WEB_ADDRESS = r"^$|^https?://[^/?#@\s]+([/?]\S*)?$"  # with no login in it, as the settings are kept in the catalogue


class SparqlOptions(Struct, frozen=True, forbid_unknown_fields=True):
    """The limits of /sparql, and the store that answers it."""

    workers: Annotated[
        int, Meta(ge=1, le=64, description="How many queries each server process runs at once. Needs a restart.")
    ] = 2
    timeout_seconds: Annotated[float, Meta(gt=0, le=86_400, description="How long a query may run.")] = 10.0
    max_memory_mb: Annotated[int, Meta(ge=100, description="How much memory a query's process may use.")] = 1000
    max_query_kb: Annotated[int, Meta(ge=1, le=1000, description="How long a query may be.")] = 100
    max_nesting: Annotated[int, Meta(ge=1, le=500, description="How deeply a query's brackets may nest.")] = 50
    max_result_mb: Annotated[float, Meta(gt=0, description="How large a result may be.")] = 50.0
    remote_url: Annotated[
        str,
        Meta(
            pattern=WEB_ADDRESS,
            description="The query endpoint of a store that `unilod push` fills. It replaces the embedded store.",
        ),
    ] = ""
    remote_graph: Annotated[
        str, Meta(description='The graph in that store: an IRI, or "default". If empty, it is named by the base URI.')
    ] = ""


def graph_named(name: str, base: str) -> str | None:
    """The IRI of a site's graph in a remote store, or None for that store's default graph."""
    return None if name == "default" else name or base
