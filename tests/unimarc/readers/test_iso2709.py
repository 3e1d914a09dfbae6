import re

import pytest

from tests.unimarc.samples import BOOK_FIELDS, BOOKS, book, fields, iso, numbers, only, raws, readings, rules
from unimarc.record import Field, Record

ONE, TWO, THREE = map(iso, BOOKS)


@pytest.mark.parametrize(
    ("before", "between", "after"),
    [(b"", b"", b""), (b"", b"\r\n", b"\n\x1a"), (b"\xef\xbb\xbf", b"\n\xef\xbb\xbf", b""), (b"\n", b"  ", b"\0" * 99)],
)
def test_padding_is_no_record(before, between, after):
    data = before + between.join([ONE, TWO, THREE]) + after
    assert fields(data) == BOOK_FIELDS
    assert [(raw.number, raw.offset, raw.data) for raw in raws(data)] == [
        (number, data.index(each), each) for number, each in enumerate([ONE, TWO, THREE], 1)
    ]
    assert not any(reading.notes for reading in readings(data))


@pytest.mark.parametrize("length", [b"00000", b"00050", b"99999", b"     ", b"%05d" % len(ONE + TWO)])
def test_a_wrong_length_is_a_warning(length):
    data = length + ONE[5:] + TWO
    assert fields(data) == BOOK_FIELDS[:2]
    assert rules(readings(data)[0]) == {"record-length"}


def test_a_directory_that_counts_characters():
    reading = only(iso(BOOKS[0], lambda text: text.encode("latin-1")).decode("latin-1").encode())
    assert reading.record.fields == BOOK_FIELDS[0]
    assert rules(reading) == {"record-length", "record-directory"}


def swapped(data):
    return data[:36] + data[48:60] + data[36:48] + data[60:]


def test_the_directory_gives_the_order_of_fields():
    reading = only(swapped(ONE))
    assert reading.record.fields == [BOOK_FIELDS[0][index] for index in (0, 2, 1, 3)]
    assert not reading.notes


def test_tags_are_not_guessed_when_order_and_lengths_are_both_off():
    assert numbers(swapped(ONE).replace(b"Camus", b"Kamius") + TWO) == [None, "B2"]


def test_a_lost_field_terminator_rejects_the_record():
    first, _ = readings(ONE.replace(b"B1\x1e", b"B1") + TWO)
    assert first.reason == "the directory lists 4 fields, but there are 3"


def test_a_record_torn_anywhere_spares_the_next():
    for cut in range(1, len(TWO) - 2, 3):
        data = ONE + TWO[:cut] + THREE
        assert numbers(data) == ["B1", None, "B3"], cut
        assert b"".join(raw.data for raw in raws(data)) == data


def test_a_torn_file_and_trailing_text_are_rejected_not_dropped():
    assert numbers(ONE[40:] + TWO + THREE[:-9]) == [None, "B2", None]
    assert raws(ONE + b"\n3 records exported")[1].data == b"3 records exported"


def test_records_without_terminators():
    data = b"\n".join(each[:-1] for each in (ONE, TWO, THREE))
    assert fields(data) == BOOK_FIELDS
    assert rules(readings(data)[1]) == {"record-terminator"}


def test_a_stray_terminator_inside_a_field():
    assert numbers(ONE.replace(b"t C", b"t\x1dC") + TWO) == ["B1", "B2"]
    assert only(ONE.replace(b"t C", b"t\x1eC")).record.fields == BOOK_FIELDS[0]


def test_a_record_wrapped_into_lines():
    assert only(b"\r\n".join(re.findall(rb".{1,60}", THREE))).record.fields == BOOK_FIELDS[2]


@pytest.mark.parametrize("overflow", ["grown", "clamped", "wrapped"])
def test_a_record_over_99999_bytes(overflow):
    large = book("Grand")
    large.fields += [Field("330", "  ", [("a", f"{n} " + "x" * 8000)]) for n in range(14)]
    data = iso(large)
    if overflow != "grown":
        head, rest = data.split(b"\x1e", 1)
        number = b"99999" if overflow == "clamped" else rb"\2"
        data = b"99999" + re.sub(rb"(3308\d{3})1([01]\d{4})", rb"\g<1>" + number, head[6:]) + b"\x1e" + rest
    assert fields(data + TWO) == [large.fields, BOOK_FIELDS[1]]


def test_oddities_are_kept():
    odd = [
        Field("001", data="B1"),
        Field("200", "1", [("a", ""), ("A", "pinyin"), ("é", "x"), ("", "")]),
        Field("010", "", [("a", "no indicators")]),
        Field("463", "  \\", [("1", "12345")]),
        Field("856", "4 ", []),
        Field("009", "  ", [("a", "x")]),
        Field("FMT", data="BK"),
        Field("CAT", "  ", [("a", "x")]),
    ]
    assert only(iso(Record(BOOKS[0].label, odd))).record.fields == odd
