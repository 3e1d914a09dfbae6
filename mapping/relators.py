"""UNIMARC's relator codes: at which level an agent acts, and the properties that say so. The list is relators.tsv."""

from importlib.resources import files
from typing import cast

from msgspec import Struct
from msgspec.structs import replace

from mapping.draft import Level
from mapping.terms import term
from mapping.vocabularies import PERFORMANCE_MEDIA

ASSOCIATED_WITH = term("lrmer:R1", "is associated with res")
_LINKS = {
    "R1": ASSOCIATED_WITH,
    "R5": term("lrmer:R5", "was created by work"),
    "R6": term("lrmer:R6", "was created by expression"),
    "R7": term("lrmer:R7", "was created by manifestation"),
    "R8": term("lrmer:R8", "was manufactured by"),
    "R9": term("lrmer:R9", "is distributed by"),
    "R10": term("lrmer:R10", "is owned by"),
    "R11": term("lrmer:R11", "was modified by"),
}


class Relator(Struct, frozen=True, gc=False):
    code: str  # numeric
    label: str
    level: Level
    link: str  # the LRM property
    refinement: str  # the RDA property, else the Library of Congress relator, else empty
    loc: str  # the Library of Congress relator, which suits any level; or empty
    creates: bool

    def associated(self, level: Level) -> "Relator":
        """The role where it creates nothing, as it is stated at a level that isn't its own."""
        return replace(self, level=level, link=ASSOCIATED_WITH, refinement=self.loc, creates=False)


def _read(row: str) -> Relator:
    code, name, level, link, loc, loc_label, rda, rda_label = row.split("\t")
    loc = loc and term(f"relators:{loc}", loc_label)
    refinement = term(rda, rda_label) if rda else loc
    return Relator(code, name, cast(Level, level), _LINKS[link], refinement, loc, link in ("R5", "R6", "R7"))


_ROWS = files("mapping").joinpath("relators.tsv").read_text(encoding="utf-8").splitlines()[1:]
RELATORS = {row[:3]: _read(row) for row in _ROWS}

CREATOR = Relator("", "Creator", "work", _LINKS["R5"], "", "", True)
"""The role of an agent with primary or alternative responsibility and no code."""

# Several UNIMARC codes share a MARC 21 code. It stands for the general one.
_GENERAL = {"cnd": "250", "prf": "590", "cmp": "230", "ant": "100", "pro": "630"}
_BY_LETTERS = {row.split("\t")[4]: row[:3] for row in _ROWS if row.split("\t")[4]} | _GENERAL
# Some catalogues abbreviate the role in their own language.
_WORDS = {"trad": "730", "ed": "340", "éd": "340", "pref": "080", "préf": "080", "antolog": "220", "ens": "590"}
_WORDS |= {"著": "070", "译": "730", "编": "220", "主编": "340"}


def relator(code: str) -> Relator | None:
    """The role for a $4: a numeric code, a MARC 21 one, or the letters of a voice or an instrument."""
    if found := RELATORS.get(code):
        return found
    code = code.strip().lower().partition(".")[0]
    if code in PERFORMANCE_MEDIA and code not in _BY_LETTERS:
        return RELATORS["721" if code[0] in "vc" else "545"]
    return RELATORS.get(_BY_LETTERS.get(code) or _WORDS.get(code) or code.zfill(3))
