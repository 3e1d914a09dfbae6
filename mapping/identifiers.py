"""The identifiers of names: checked, put in one spelling, and turned into the URIs that their agencies use."""

import re
from functools import lru_cache
from operator import mul

from msgspec import Struct

from mapping.terms import SAME_AS, term

EXACT_MATCH = term("skos:exactMatch", "has exact match")


class Identifier(Struct, frozen=True, gc=False):
    scheme: str
    value: str

    def __str__(self) -> str:
        return f"{self.scheme}:{self.value}"


_URIS = {
    "isni": "https://isni.org/isni/{}",
    "orcid": "https://orcid.org/{}",
    "viaf": "http://viaf.org/viaf/{}",
    "wikidata": "http://www.wikidata.org/entity/{}",
    "idref": "http://www.idref.fr/{}/id",
}
_OF_AGENTS = ("isni", "orcid")

_ADDRESS = re.compile(
    r"(?:https?://)?(?:www\.)?(?:"
    r"isni\.org/(?:isni/)?(?P<isni>[^/]+)|orcid\.org/(?P<orcid>[^/]+)|viaf\.org/(?:\w\w/)?viaf/(?P<viaf>[0-9]+)"
    r"|wikidata\.org/(?:entity|wiki)/(?P<wikidata>Q[0-9]+)|idref\.fr/(?P<idref>\w{9})(?:/id)?"
    r"|sudoc\.fr/(?P<sudoc>\w{9})(?:/id)?"
    r")/?",
    re.IGNORECASE,
)
_ARK = re.compile(r"(?:https?://[\w.]+/(?:\w\w/)?)?ark:/?12148/cb([0-9]{8})([0-9a-z])?(?:[#/.].*)?")
# In a bibliographic number, six further digits other than zeros name a part of the record.
_FRBNF = re.compile(r"FRBNF([0-9]{8})(?:000000)?[0-9X]?", re.IGNORECASE)
_PREFIXED = re.compile(r"\(?(isni|orcid|viaf|wikidata|idref|ppn)\)?[ :]*(.+)", re.IGNORECASE)
_SIXTEEN = re.compile("[0-9]{15}[0-9X]")
_PPN = re.compile("[0-9]{8}[0-9X]")
_ARK_ALPHABET = "0123456789bcdfghjkmnpqrstvwxz"
_VALUES = bytes.maketrans(_ARK_ALPHABET.encode(), bytes(range(29)))
_CHECKS = "0123456789X"
_POWERS_OF_2 = [2**power for power in range(15, 0, -1)]


@lru_cache(maxsize=4096)
def identifier(text: str, scheme: str = "") -> Identifier | None:
    """A valid identifier. Its own address or prefix tells its scheme; failing that, `scheme` does."""
    text = text.strip()
    if found := _FRBNF.fullmatch(text):
        return Identifier("bnf", found[1])
    if found := _ARK.fullmatch(text):
        return Identifier("bnf", found[1]) if found[2] in (None, _ark_check(found[1])) else None
    if found := _ADDRESS.fullmatch(text):
        scheme = found.lastgroup or ""
        text = found[scheme]
    elif found := _PREFIXED.fullmatch(text):
        scheme, text = found.groups()
    scheme = scheme.strip().lower()
    return _checked("idref" if scheme == "ppn" else scheme, text.upper())


def _checked(scheme: str, text: str) -> Identifier | None:
    if scheme in _OF_AGENTS:
        text = "".join(text.replace("-", "").split())
        if not (_SIXTEEN.fullmatch(text) and _passes_mod_11_2(text)):
            return None
        return Identifier(scheme, "-".join(re.findall("....", text)) if scheme == "orcid" else text)
    valid = (
        (scheme == "viaf" and re.fullmatch("[1-9][0-9]{0,21}", text))
        or (scheme == "wikidata" and re.fullmatch("Q[1-9][0-9]*", text))
        or (scheme in ("idref", "sudoc") and _is_ppn(text))
    )
    return Identifier(scheme, text) if valid else None


def readings(number: str) -> list[Identifier]:
    """What a record number with no prefix may be: BnF's, with or without a check character, or a PPN of Abes."""
    digits, check = number[:8], number[8:]
    if not (len(digits) == 8 and digits.isascii() and digits.isdigit()):
        return []
    found = [Identifier("idref", number.upper())] if _is_ppn(number.upper()) else []
    if not check or check.upper() == _frbnf_check(digits) or check == _ark_check(digits):
        found.append(Identifier("bnf", digits))
    return found


def _values(text: str) -> bytes:
    """Of digits and the letters of an ARK."""
    return text.encode().translate(_VALUES)


def _passes_mod_11_2(text: str) -> bool:
    return _CHECKS[(1 - sum(map(mul, _values(text), _POWERS_OF_2))) % 11] == text[15]


def _is_ppn(text: str) -> bool:
    if not _PPN.fullmatch(text):
        return False
    return _CHECKS[-sum(map(mul, _values(text), range(9, 1, -1))) % 11] == text[8]


def _frbnf_check(digits: str) -> str:
    return _CHECKS[sum(map(mul, _values(digits), range(1, 9))) % 11]


def _ark_check(digits: str) -> str:
    return _ARK_ALPHABET[sum(map(mul, _values(f"cb{digits}"), range(1, 11))) % 29]


def identity_link(found: Identifier, kind: str) -> tuple[str, str] | None:
    """The predicate and object that equate an entity of this kind with what the identifier names, if they can be."""
    if found.scheme in _OF_AGENTS and kind not in ("person", "body", "family"):
        return None
    if found.scheme == "bnf":
        ark = f"http://data.bnf.fr/ark:/12148/cb{found.value}{_ark_check(found.value)}"
        # What BnF has under the number of an expression's heading is a work.
        if kind == "expression":
            return None
        return (EXACT_MATCH, f"<{ark}>") if kind == "concept" else (SAME_AS, f"<{ark}#about>")
    if found.scheme not in _URIS:
        return None
    return EXACT_MATCH if kind == "concept" else SAME_AS, f"<{_URIS[found.scheme].format(found.value)}>"
