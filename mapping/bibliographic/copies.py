"""316-318, 850 and 852: copies."""

from mapping.bibliographic.notes import state_addresses
from mapping.bibliographic.transcription import each_value, joined
from mapping.draft import Draft
from mapping.items import CUSTODIAL_HISTORY, HELD_BY, NOTE_ON_ITEM, item_of, located_item, names_a_copy, state_location
from mapping.rules import BIBLIOGRAPHIC_RULES as RULES
from unimarc.record import Field


@RULES.rule(
    "316 317",
    "A note on a copy, or its provenance (317). $5 names the item, as institution:shelfmark.",
    reads="au5",
    example="317 ## $aGift of the author$5LNB:VL-C-839//99/20736",
    gives='?this lrmer:R4 ?item . ?item rdaid:P40026 "Gift of the author" ; ul:heldBy "LNB" ; ul:shelfmark "VL-C-839"',
)
def _note_on_copy(draft: Draft, field: Field) -> None:
    # BnF exports fields that hold nothing but the number of a copy.
    if any(code in "au" and value.strip() for code, value in field.subfields):
        item = item_of(draft, field)
        for note in field.all("a"):
            draft.own.text(CUSTODIAL_HISTORY if field.tag == "317" else NOTE_ON_ITEM, note, subject=item)
        state_addresses(draft, field, item)


@RULES.rule(
    "318",
    "What was done to preserve a copy, as a note on the item.",
    reads="acilru5",
    withholds={"bdefhjkno": "the library's planning, and who did the work"},
    example="318 ## $aRebound$c1998$5LNB:R 12",
    gives='?this lrmer:R4/rdaid:P40028 "Rebound ; 1998"',
)
def _action(draft: Draft, field: Field) -> None:
    item = item_of(draft, field)
    draft.own.text(NOTE_ON_ITEM, joined(field, dict.fromkeys("acilr", " ; ")), subject=item)
    state_addresses(draft, field, item)


each_value("850", "An institution that holds a copy.", {"a": HELD_BY}, "850 ## $aLNB", '?this ul:heldBy "LNB"')


@RULES.rule(
    "852",
    "An item: its institution, location, shelfmark and public note. The profiles read 995 (koha) and 930 (bnf, sudoc) "
    "as this field.",
    reads="abegjklnty5",
    withholds={"cdp2": "the institution's address, and codes for the kind of location and shelfmark"},
    example="852 ## $aLNB$bReading room$j821 Cam",
    gives='?this lrmer:R4 ?item . ?item a lrmer:E5 ; lrmer:E5A1 "Reading room" ; ul:shelfmark "821 Cam"',
)
def _location(draft: Draft, field: Field) -> None:
    if names_a_copy(field):
        state_location(draft.own, located_item(draft, field), field)
