"""The shipped shapes."""

from pathlib import Path

FOLDER = Path(__file__).parent / "turtle"

SHIPPED = {
    "codes.ttl": "The code lists and check digits that both formats use",
    "bibliographic.ttl": "UNIMARC/Bibliographic, field by field",
    "bibliographic-relations.ttl": "UNIMARC/Bibliographic, across subfields and fields",
    "authority.ttl": "UNIMARC/Authorities, field by field",
    "authority-relations.ttl": "UNIMARC/Authorities, across subfields and fields",
    "libis.ttl": "Profile: analytic records in LIBIS",
    "libis-older.ttl": "Profile: the older LIBIS field table",
    "bnf.ttl": "Profile: exports of the Bibliothèque nationale de France",
    "sudoc.ttl": "Profile: exports of Sudoc and IdRef",
    "koha.ttl": "Profile: exports of Koha",
    "graph.ttl": "The published graph",
}
"""What each file in FOLDER is for, by name."""

PROFILES = ("libis", "libis-older", "bnf", "sudoc", "koha")
GRAPH = FOLDER / "graph.ttl"
_FORMATS = ("codes", "bibliographic", "bibliographic-relations", "authority", "authority-relations")


def record_shapes(profiles: tuple[str, ...] = ()) -> list[Path]:
    """The files that records are validated with."""
    return [FOLDER / f"{name}.ttl" for name in (*_FORMATS, *(each for each in PROFILES if each in profiles))]
