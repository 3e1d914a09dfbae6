"""The tables of unilod.toml that say what aggregators are given."""

import re
from typing import Annotated, Literal

from msgspec import Meta, Struct

from mapping.terms import web_address


class DumpOptions(Struct, frozen=True, forbid_unknown_fields=True):
    """What each release prepares for /dumps/. Every file more makes every load longer."""

    formats: Annotated[
        tuple[Literal["nt", "nq", "ttl", "rdf", "jsonld", "jsonl"], ...],
        Meta(description="The syntaxes of each release's dumps: any of nt, nq, ttl, rdf, jsonld and jsonl, or none."),
    ] = ("nt",)
    by_kind: Annotated[bool, Meta(description="Also prepare a dump for each kind of entity.")] = False
    views: Annotated[
        tuple[Literal["schema", "bibframe", "edm", "dc"], ...],
        Meta(description="Also prepare dumps in these vocabularies: any of schema, bibframe, edm and dc."),
    ] = ()
    link_sets: Annotated[bool, Meta(description="Prepare the links to ISNI, VIAF and Wikidata as files.")] = True


class OaiOptions(Struct, frozen=True, forbid_unknown_fields=True):
    """The OAI-PMH endpoint."""

    admin_email: Annotated[str, Meta(description="The address that harvesters may write to. It is public.")] = ""
    page_size: Annotated[int, Meta(ge=1, le=5000, description="Records in each answer to a list request.")] = 200

    def __post_init__(self) -> None:
        if self.admin_email and not re.fullmatch(r"[^\s@]+@[^\s@]+\.[^\s@.]+", self.admin_email):
            raise ValueError(f"admin_email {self.admin_email!r} is no e-mail address")


class EdmOptions(Struct, frozen=True, forbid_unknown_fields=True):
    """What Europeana must be told, and records don't say."""

    data_provider: Annotated[
        str, Meta(description="The institution that holds the objects. If empty, the site's publisher.")
    ] = ""
    provider: Annotated[
        str, Meta(description="The aggregator that delivers to Europeana. If empty, the data provider.")
    ] = ""
    rights: Annotated[
        str,
        Meta(
            description="The URI of the rights in the digital objects, such as http://rightsstatements.org/vocab/InC/1.0/."
        ),
    ] = ""
    shown_at_page: Annotated[
        bool,
        Meta(
            description="Give a record with no address in 856 its own page as edm:isShownAt. Ask your aggregator first."
        ),
    ] = False

    def __post_init__(self) -> None:
        if self.rights and web_address(self.rights) != self.rights:
            raise ValueError(f"rights {self.rights!r} is no URI")
