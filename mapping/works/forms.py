"""The form of a work and the content type of its expression."""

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
_BY_FILE_TYPE: dict[str, tuple[Form, str]] = {"d": ("text", "")}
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
    if form == "text" and any(map(_says_comic, record.fields)):
        form = "comic"
    elif form == "text" and known.FILM.search(fold(record.value("200", "b"))):
        form = "film"
    return form, content


def _electronic(record: Record) -> tuple[Form, str]:
    found = _BY_RDA_CONTENT.get(record.value("181", "c")) or _BY_FILE_TYPE.get(record.value("135")[:1])
    return found or ("text" if record.first("105") or record.value("181")[:1] == "i" else "software", "")


def _says_comic(field: Field) -> bool:
    if field.tag == "105":
        return "t" in field.first("a")[4:8]
    codes = _FORM_SUBFIELDS.get(field.tag)
    return bool(codes and any(code in codes and known.COMIC.search(fold(value)) for code, value in field.subfields))


def heading_form(heading: Field, composed: bool, directed: bool) -> Form:
    """What a work record's heading and its creators' relators tell."""
    qualifiers = fold(" ".join(value for code, value in heading.subfields if code in ("b", "c", "k", "n")))
    if directed or known.FILM.search(qualifiers):
        return "film"
    if known.COMIC.search(qualifiers):
        return "comic"
    return "music" if composed or any(code in ("r", "s", "u") for code, _ in heading.subfields) else ""
