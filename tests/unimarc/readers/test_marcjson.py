import json

import pytest

from tests.unimarc.samples import BOOK_FIELDS, BOOKS, fields, numbers, only, raws
from unimarc.reading import NoRecordsError


def content(field):
    subfields = [{code: value} for code, value in field.subfields]
    return field.data or {"subfields": subfields, "ind1": field.ind1, "ind2": field.ind2}


OBJECTS = [{"leader": each.label, "fields": [{field.tag: content(field)} for field in each.fields]} for each in BOOKS]
ONE, TWO, THREE = map(json.dumps, OBJECTS)


@pytest.mark.parametrize(
    "data",
    [
        json.dumps(OBJECTS),
        json.dumps(OBJECTS, indent=2, ensure_ascii=False, sort_keys=True).encode("utf-8-sig"),
        json.dumps({"records": OBJECTS}).encode("utf-16"),
        f"{ONE}\r\n{TWO}\r\n{THREE}\r\n",
        json.dumps([{"_id": {"n": 1}, **each} for each in OBJECTS]),
    ],
)
def test_forms(data):
    assert fields(data) == BOOK_FIELDS


def test_braces_and_quotes_in_text():
    assert only(TWO.replace("La Chute", r"} \" {\"leader\\")).record.value("200") == '} " {"leader\\'


@pytest.mark.parametrize(
    "damaged", [TWO[:90], TWO[:-1], '{"fields": 3}', "oops", '{"a":' * 5000 + "1" + "}" * 5000, '{"fields": []}']
)
def test_one_bad_record_stops_no_other(damaged):
    assert numbers(f"{ONE}\n{damaged}\n{THREE}") == ["B1", None, "B3"]


def test_a_record_torn_anywhere_spares_the_next():
    for cut in range(1, len(TWO), 4):
        assert numbers(f"[{ONE},{TWO[:cut]},{THREE}]") == ["B1", None, "B3"], cut


def test_an_array_that_is_not_closed():
    assert numbers(f"[{ONE},{TWO},") == ["B1", "B2", None]


def test_an_empty_array():
    with pytest.raises(NoRecordsError):
        raws("[ ]\n")
