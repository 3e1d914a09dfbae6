"""The definitions of UNIMARC/Bibliographic and UNIMARC/Authorities."""

from functools import cache
from importlib.resources import files

from unimarc.format.notation import Format, read_codes, read_format
from unimarc.record import HOLDINGS, Kind


@cache
def definition(kind: Kind) -> Format:
    """The format for a kind of record. Holdings have no definition here, so theirs is empty."""
    if kind == HOLDINGS:
        return Format({}, [])
    folder = files(__name__)
    codes = read_codes((folder / "codes.txt").read_text("utf-8"))
    return read_format((folder / f"{kind}.txt").read_text("utf-8"), codes)


def field_name(kind: Kind, tag: str) -> str:
    """The English name of a field, or an empty string if the format doesn't define it."""
    field = definition(kind).fields.get(tag)
    return field.name if field else ""
