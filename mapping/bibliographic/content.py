"""101, 181-183 and the label: the language of the content, and the types of content, media and carrier."""

import re
from collections.abc import Container
from functools import lru_cache

from mapping.draft import Draft
from mapping.languages import language_code, language_iri
from mapping.rules import BIBLIOGRAPHIC_RULES as RULES
from mapping.terms import literal, local, term
from mapping.vocabularies import CARRIER_TYPES, CONTENT_TYPES, MEDIA_TYPES
from unimarc.record import Field, Record

LANGUAGE = term("lrmer:E3A6", "has language of expression")
ORIGINAL_LANGUAGE = term("rdawo:P10353", "has language of representative expression")
CONTENT_TYPE = term("rdaeo:P20001", "has content type")
FURTHER_CONTENT_TYPE = term("rdau:P60049", "has content type")
MEDIA_TYPE = term("rdamo:P30002", "has media type")
CARRIER_TYPE = term("rdamo:P30001", "has carrier type")
CATEGORY = term("rdamd:P30335", "has category of manifestation")

_TRANSLATED_FROM = local(
    "translatedFrom", "translated from", "A language that some of the content was translated from."
)
_ACCOMPANYING = local(
    "accompanyingLanguage", "accompanying language", "The language of a title page, contents, libretto or booklet."
)
OTHER_LANGUAGES = {
    "b": _TRANSLATED_FROM,
    "c": _TRANSLATED_FROM,
    "d": local("summaryLanguage", "summary language", "The language of a summary in the resource."),
    "j": local("subtitleLanguage", "subtitle language", "The language of a film's subtitles."),
    **dict.fromkeys("efhi", _ACCOMPANYING),
}

_LEVELS = {"a": "component part", "i": "integrating resource", "m": "monograph", "s": "serial", "c": "collection"}
_CONTENT_BY_LABEL = dict(
    zip("abcdefgijkr", "txt txt ntm ntm cri cri tdi spw prm sti tdf".split(), strict=True)  # noqa: SIM905
)
# ISBD's content forms, by the qualification that makes a difference: notated, performed, cartographic, moving, tactile.
_CONTENT_BY_FORM = {
    "a": {"c": "crd", "": "cod"},
    "b": {"c": "cri", "moving": "tdi", "tactile": "tci", "": "sti"},
    "c": {"a": "ntv"},
    "d": {"tactile": "tcm", "a": "ntm", "b": "prm"},
    "e": {"c": "crf", "tactile": "tcf", "": "tdf"},
    "f": {"": "cop"},
    "g": {"": "snd"},
    "h": {"": "spw"},
    "i": {"tactile": "tct", "": "txt"},
}
_MEDIA_BY_ISBD = {"a": "s", "b": "c", "c": "h", "d": "p", "e": "g", "f": "e", "g": "v", "n": "n"}
_PAGES = re.compile(r"[0-9\]] ?(?:p\b|pp\b|pages|psl|lpp|S\.|s\.|с\.|σ\.|页|vol|t\.)")


def state_types(draft: Draft) -> None:
    """State the main content type, and from the label whatever 182 and 183 don't give."""
    record = draft.record
    tags = record.by_tag
    if level := _LEVELS.get(record.label[7:8]):
        draft.own.add(CATEGORY, literal(level, "en"))
    if content := main_content_type(record):
        draft.expression.add(CONTENT_TYPE, CONTENT_TYPES[content])
    media = _media_type(record.all("182")[0]) if "182" in tags else _likely_media(record, tags)
    if media and "182" not in tags:
        draft.own.add(MEDIA_TYPE, MEDIA_TYPES[media])
    if "183" not in tags and (carrier := _likely_carrier(record, media)):
        draft.own.add(CARRIER_TYPE, CARRIER_TYPES[carrier])


def main_content_type(record: Record) -> str:
    """The RDA code of the label's type of content, unless 181 gives only others: then the first of those."""
    usual = _CONTENT_BY_LABEL.get(record.label[6:7], "")
    codes = [code for field in record.all("181") if (code := content_type(field))]
    return usual if usual in codes or not codes else codes[0]


def content_type(field: Field) -> str:
    if (code := field.first("c").strip().lower()) in CONTENT_TYPES:
        return code
    return _content_by_form(field.first("a")[:1], field.first("b"))


@lru_cache(maxsize=256)
def _content_by_form(form: str, qualified: str) -> str:
    qualities = (
        "",
        qualified[:1],
        "moving" if qualified[1:2] == "a" else "",
        "tactile" if qualified[3:4] == "d" else "",
    )
    options = _CONTENT_BY_FORM.get(form, {})
    return next((code for quality, code in options.items() if quality in qualities), "")


def _media_type(field: Field) -> str:
    code = field.first("c").strip().lower()
    return code if code in MEDIA_TYPES else _MEDIA_BY_ISBD.get(field.first("a")[:1], "")


def _likely_media(record: Record, tags: Container[str]) -> str:
    kind = record.label[6:7]
    form = record.value("106")[:1]
    if kind == "l" or form == "s" or "135" in tags or "230" in tags:
        return "c"
    if form == "t" or "130" in tags:
        return "h"
    if kind == "g":
        return {"a": "g", "b": "g", "c": "v"}.get(record.value("115")[:1], "")
    if kind in ("i", "j"):
        return "s"
    return "n" if kind in _CONTENT_BY_LABEL and "337" not in tags else ""


def _likely_carrier(record: Record, media: str) -> str:
    if media == "c":
        return "cr" if record.value("135")[1:2] == "r" else ""
    if media == "s":
        return {"a": "sd", "c": "ss"}.get(record.value("126")[:1], "")
    if media == "v":
        return {"b": "vd", "c": "vf"}.get(record.value("115")[15:16], "")
    return "nc" if media == "n" and record.label[6:8] == "am" and _PAGES.search(record.value("215")) else ""


@RULES.rule(
    "101",
    "The language of the expression and, for a translation, of the original work. The languages of summaries, "
    "subtitles and accompanying matter stay with the manifestation. $g tags the label.",
    reads="abcdefghij",
    withholds={"2": "names the code list"},
    example="101 1# $alit$cfra",
    gives="?this lrmer:R3i ?expression . ?expression lrmer:E3A6 language:lit ; lrmer:R2i/rdawo:P10353 language:fre",
)
def _languages(draft: Draft, field: Field) -> None:
    for code, value in field.subfields:
        language = language_iri(value)
        if not language:
            if code != "2" and value.strip(" |#") and language_code(value) != "und":
                draft.misread("101", code)
        elif code == "a":
            draft.expression.add(LANGUAGE, language)
        elif code == "c" and field.ind1 == "1" and len(field.all("c")) == 1:
            draft.work.add(ORIGINAL_LANGUAGE, language)
        elif code in OTHER_LANGUAGES and (code != "c" or field.all("a") != [value]):
            draft.own.add(OTHER_LANGUAGES[code], language)


_CODE_LIST = {"2": "names the code list"}


@RULES.rule(
    "181",
    "The content type, as RDA's. The main one (without 181, the label's) is the expression's. Further ones, such as an "
    "edition's pictures, stay with the manifestation.",
    reads="abc",
    withholds=_CODE_LIST,
    example="181 #0 $ai#$bxxxe\n181 ## $csti$2rdacontent",
    gives="?this lrmer:R3i/rdaeo:P20001 <http://rdaregistry.info/termList/RDAContentType/1020> ; "
    "rdau:P60049 <http://rdaregistry.info/termList/RDAContentType/1014>",
)
def _content(draft: Draft, field: Field) -> None:
    code = content_type(field)
    if not code:
        draft.misread("181", "c" if field.first("c") else "a")
    elif code != _CONTENT_BY_LABEL.get(draft.record.label[6:7]) and code != main_content_type(draft.record):
        draft.own.add(FURTHER_CONTENT_TYPE, CONTENT_TYPES[code])


@RULES.rule(
    "182",
    "The media type, as RDA's. Without 182 it is told from the label and the coded data.",
    reads="ac",
    withholds=_CODE_LIST,
    example="182 #0 $ab",
    gives="?this rdamo:P30002 <http://rdaregistry.info/termList/RDAMediaType/1003>",
)
def _media(draft: Draft, field: Field) -> None:
    if code := _media_type(field):
        draft.own.add(MEDIA_TYPE, MEDIA_TYPES[code])
    else:
        draft.misread("182", "c" if field.first("c") else "a")


@RULES.rule(
    "183",
    "The carrier type, as RDA's. Without 183 it is stated only where the coded data or the extent leave no doubt.",
    reads="ac",
    withholds=_CODE_LIST,
    example="183 ## $anga$2RDAfrCarrier",
    gives="?this rdamo:P30001 <http://rdaregistry.info/termList/RDACarrierType/1049>",
)
def _carrier(draft: Draft, field: Field) -> None:
    for code, value in field.subfields:
        if code in "ac":
            if carrier := CARRIER_TYPES.get(value.strip().lower()):
                draft.own.add(CARRIER_TYPE, carrier)
            else:
                draft.misread("183", code)


RULES.withhold("203 204 283", "The words for the types that 181, 182 and 183 or the label give as codes.")
