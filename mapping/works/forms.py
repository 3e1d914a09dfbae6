"""The form of a work and the content type of its expression."""

import re
from functools import lru_cache

from mapping.works import vocabulary as known
from mapping.works.evidence import Form
from unimarc.record import Field, Record
from unimarc.text import fold

SPOKEN_WORD = "spoken word"
PERFORMED_MUSIC = "performed music"

_BY_TYPE: dict[str, tuple[Form, str]] = {
    "c": ("music", "notated music"),
    "d": ("music", "notated music"),
    "e": ("map", ""),
    "f": ("map", ""),
    "g": ("film", ""),
    "i": ("text", SPOKEN_WORD),
    "j": ("music", PERFORMED_MUSIC),
    "k": ("image", ""),
    "l": ("software", ""),
    "m": ("kit", ""),
    "r": ("object", ""),
}
_BY_RDA_CONTENT: dict[str, tuple[Form, str]] = {
    "txt": ("text", ""),
    "spw": ("text", SPOKEN_WORD),
    "tct": ("text", "tactile text"),
    "tdi": ("film", ""),
}
_TEXT_FILES = ("d", "u", "|", " ", "")  # 135 $a/0: text, or not told
_FORM_SUBFIELDS = {"200": ("b", "e"), "608": ("a",), "606": ("j", "x"), "600": ("j", "x"), "607": ("j", "x")}


def form_and_content(record: Record) -> tuple[Form, str]:
    """Content is empty where it is the usual one for the form."""
    kind = record.label[6:7]
    form, content = _BY_TYPE.get(kind, ("text", ""))
    if record.label[7:8] in ("s", "i"):
        return "serial", content
    if kind == "l":
        form, content = _electronic(record)
    elif form == "text" and record.value("181", "c") == "tct":
        content = _BY_RDA_CONTENT["tct"][1]
    if form == "text" and _says_comic(record):
        form = "comic"
    elif form == "text" and _names(known.FILM, record.value("200", "b")):
        form = "film"
    return form, content


def _electronic(record: Record) -> tuple[Form, str]:
    """An electronic resource is taken for a text, unless something says that it is more."""
    if content := record.value("181", "c"):
        return _BY_RDA_CONTENT.get(content, ("software", ""))
    described = " ".join(value for field in record.all("200") for value in (*field.all("b"), *field.all("e")))
    is_text = record.value("135")[:1] in _TEXT_FILES and not _names(known.INTERACTIVE, described)
    return "text" if is_text else "software", ""


def _says_comic(record: Record) -> bool:
    for field in record.fields:
        if codes := _FORM_SUBFIELDS.get(field.tag):
            for code, value in field.subfields:
                if code in codes and _names_a_comic(value):
                    return True
        elif field.tag == "105" and "t" in field.first("a")[4:8]:
            return True
    return False


@lru_cache(maxsize=4096)
def _names_a_comic(text: str) -> bool:
    return _names(known.COMIC, text)


def _names(form: re.Pattern[str], text: str) -> bool:
    return bool(text and form.search(fold(text)))


def heading_form(heading: Field, composed: bool, directed: bool) -> Form:
    """What a work record's heading and its creators' relators tell."""
    qualifiers = fold(" ".join(value for code, value in heading.subfields if code in ("b", "c", "k", "n")))
    if directed or known.FILM.search(qualifiers):
        return "film"
    if known.COMIC.search(qualifiers):
        return "comic"
    return "music" if composed or any(code in ("r", "s", "u") for code, _ in heading.subfields) else ""
