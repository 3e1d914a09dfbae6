"""Local fields, rewritten as the standard fields that the profiles and the settings say they are."""

from functools import lru_cache

from mapping.options import MappingOptions
from mapping.profiles import PROFILES, LocalField, parse_local_field
from unimarc.record import Field

Meanings = dict[str, LocalField]
"""What each subfield of a local field means, by code. The empty code stands for the whole field."""


@lru_cache(maxsize=32)
def local_fields(options: MappingOptions, kind: str) -> dict[str, Meanings]:
    """By tag. The library's own line for a field or subfield replaces a profile's."""
    found: dict[str, Meanings] = {}
    for line in (*(line for name in options.profiles for line in PROFILES[name]), *options.local_fields):
        meaning = parse_local_field(line)
        if meaning.source.kind == kind:
            found.setdefault(meaning.source.tag, {})[meaning.source.code] = meaning
    return found


def meanings_of(field: Field, meanings: Meanings) -> list[tuple[LocalField, str, str]]:
    """Each value of a local field that has a meaning, with that meaning and its own code."""
    values = field.subfields if field.data is None else [("", field.data)]
    return [(meaning, code, value) for code, value in values if (meaning := meanings.get(code) or meanings.get(""))]


def standard_fields(field: Field, meant: list[tuple[LocalField, str, str]]) -> list[Field]:
    """What a local field is read as, given `meanings_of` it. Subfields that go to one tag stay in one field."""
    fields: dict[str, Field] = {}
    for meaning, code, value in meant:
        if meaning.tag:
            indicators = "  " if meaning.code else field.indicators
            standard = fields.setdefault(meaning.tag, Field(meaning.tag, indicators, []))
            standard.subfields.append((meaning.code or code, value))
    return list(fields.values())
