"""Holdings records. They have no document: their items join that of the manifestation in 004."""

from mapping.description import Identity, Notice, Reference, node
from mapping.draft import Draft
from mapping.items import CUSTODIAL_HISTORY, NOTE_ON_ITEM, holder_and_shelfmark, item_named, state_item, state_location
from mapping.rules import HOLDINGS_RULES as RULES
from unimarc.record import Field

_LOCATIONS = ("252", "852")
_MANIFESTATION = node(0)


def describe_holdings(draft: Draft) -> None:
    if not (number := draft.whole.control("004")):
        message = "The holdings record names no bibliographic record, so its copy is not published. Add field 004."
        draft.notices.append(Notice("holdings-without-004", "004", "", "", message))
        return
    draft.refer(Reference(Identity("manifestation"), (number,)), "004")
    for field in _locations(draft):
        state_item(draft.on(_MANIFESTATION), _item(draft, field), *holder_and_shelfmark(field))
    RULES.run(draft)


def _locations(draft: Draft) -> list[Field]:
    """One for each copy. A record that gives no location still stands for one."""
    found = {_item(draft, field): field for field in reversed(draft.record.all(*_LOCATIONS))}
    return list(found.values()) or [Field("252")]


def _item(draft: Draft, field: Field) -> str:
    source = draft.source(field)
    copy = source.first("m") or source.first("n") or source.first("t")
    number = draft.whole.control("001") or "".join(holder_and_shelfmark(field))
    return item_named(f"holdings {number} {copy.strip()}")


def _used_before_the_rules(draft: Draft, field: Field) -> None:
    """`describe_holdings` reads these fields itself, wherever they stand in the record."""


RULES.rule(
    "001 004",
    "The record stands for an item of the manifestation whose number is in 004. Its own number keys the item.",
    reads="",
    example="004 B1",
    gives="?manifestation a lrmer:E4 ; lrmer:R4 ?item . ?item a lrmer:E5",
)(_used_before_the_rules)


@RULES.rule(
    "252 852",
    "Where the item is: institution, location and shelfmark, with any public note.",
    reads="abegjklnty",
    withholds={"cdp2": "the institution's address, and codes for the kind of location and shelfmark"},
    example="004 B1\n252 ## $aLNB$bReading room$j821 Cam",
    gives='?item ul:heldBy "LNB" ; lrmer:E5A1 "Reading room" ; ul:shelfmark "821 Cam"',
)
def _location(draft: Draft, field: Field) -> None:
    state_location(draft.on(_MANIFESTATION), _item(draft, field), field)


@RULES.rule(
    "300 316 317",
    "Notes on the item, and its provenance (317). They are left out if the record has several copies.",
    reads="a",
    withholds={"5u": "names the copy again, or a picture of it"},
    example="004 B1\n317 ## $aGift of the author",
    gives='?item rdaid:P40026 "Gift of the author"',
)
def _note(draft: Draft, field: Field) -> None:
    location, *others = _locations(draft)
    predicate = CUSTODIAL_HISTORY if field.tag == "317" else NOTE_ON_ITEM
    for note in field.all("a"):
        if others:
            draft.misread(field.tag, "a")
        else:
            draft.on(_MANIFESTATION).text(predicate, note, subject=_item(draft, location))


RULES.withhold("003 005 035 100 801", "About the holdings record itself, which has no document.")
RULES.withhold("070", "An inventory number is often the barcode.")
RULES.withhold("170 171 172 255 318 345", "Acquisition, lending, former locations and preservation: housekeeping.")
