"""Items: the copies that a record mentions, each a fragment of its manifestation's document."""

from hashlib import blake2b

from mapping.draft import Draft, Statements
from mapping.terms import ABOUT, LABEL, TYPE, fragment, local, term
from unimarc.record import Field
from unimarc.text import display

ITEM = term("lrmer:E5", "Item")
EXEMPLIFIED_BY = term("lrmer:R4", "is exemplified by")
EXEMPLIFIES = term("lrmer:R4i", "exemplifies")
LOCATION = term("lrmer:E5A1", "has location of item")
NOTE_ON_ITEM = term("rdaid:P40028", "has note on item")
CUSTODIAL_HISTORY = term("rdaid:P40026", "has custodial history of item")
HELD_BY = local("heldBy", "held by", "The code or name of an institution that holds a copy.")
SHELFMARK = local("shelfmark", "shelfmark", "The mark under which a copy is shelved and asked for.")

_TELL_COPIES_APART = {"995": "9f", "": "5mn"}  # Koha's item number, then its barcode; elsewhere the standard codes


def item_named(name: str) -> str:
    """The fragment for a copy. The digest is short, so that it tells copies apart without giving a barcode away."""
    return fragment(f"item-{blake2b(name.encode(errors='replace'), digest_size=5).hexdigest()}")


def state_item(lines: Statements, item: str, institution: str, shelfmark: str) -> None:
    lines.add(TYPE, ITEM, item)
    lines.text(LABEL, ", ".join(filter(None, (institution, shelfmark))) or "Copy", subject=item)
    lines.add(EXEMPLIFIED_BY, item)
    lines.add(EXEMPLIFIES, ABOUT, item)
    lines.text(HELD_BY, institution, subject=item)
    lines.text(SHELFMARK, shelfmark, subject=item)


def state_location(lines: Statements, item: str, field: Field) -> None:
    """The details in a location field: 852, or 252 of a holdings record."""
    lines.text(LOCATION, ", ".join([value for code, value in field.subfields if code in "be" and value]), subject=item)
    for note in field.all("y"):
        lines.text(NOTE_ON_ITEM, note, subject=item)


def holder_and_shelfmark(field: Field) -> tuple[str, str]:
    """From a location field."""
    institution = field.first("a") or field.first("5").partition(":")[0]
    return display(institution), display(" ".join([value for code, value in field.subfields if code in "gjkl"]))


def names_a_copy(field: Field) -> bool:
    """Whether a location field has anything to say."""
    return any(code in ("a", "b", "e", "j", "k", "5", "y") and value.strip() for code, value in field.subfields)


def located_item(draft: Draft, field: Field) -> str:
    """The item of an 852."""
    institution, shelfmark = holder_and_shelfmark(field)
    source = draft.source(field)
    number = next(filter(None, map(source.first, _TELL_COPIES_APART.get(source.tag, _TELL_COPIES_APART[""]))), "")
    name = _compact(number or f"{institution}:{shelfmark}/{field.first('b')}/{field.first('t')}")
    return _stated(draft, name, institution, shelfmark)


def item_of(draft: Draft, field: Field) -> str:
    """The item that a field is about: the one in its $5, else the record's only copy, else an unnamed one."""
    name = _compact(draft.source(field).first("5"))
    copies = _copies(draft)
    if item := copies.get(name) or copies.get(name.partition(":")[2] or "?"):
        return item
    institution, _, copy = field.first("5").partition(":")
    return _stated(draft, name, display(institution), display(copy.partition("//")[0]))


def _stated(draft: Draft, name: str, institution: str, shelfmark: str) -> str:
    item = item_named(name)
    if item not in draft.items:
        draft.items.add(item)
        state_item(draft.own, item, institution, shelfmark)
    return item


def _copies(draft: Draft) -> dict[str, str]:
    """The items of the record's 852s by each name that a $5 may use. A name that fits several stands for none."""
    if draft.copies is None:
        draft.copies = {}
        for field in filter(names_a_copy, draft.record.all("852")):
            item, source = located_item(draft, field), draft.source(field)
            institution, shelfmark = holder_and_shelfmark(field)
            barcode = source.first("f" if source.tag == "995" else "m")
            for name in map(_compact, ("", institution, f"{institution}:{shelfmark}", source.first("5"), barcode)):
                draft.copies[name] = item if draft.copies.get(name, item) == item else ""
    return draft.copies


def _compact(name: str) -> str:
    return "".join(name.split())
