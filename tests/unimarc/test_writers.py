import io
import subprocess

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from tests.notation import record
from tests.unimarc.samples import BOOK_FIELDS, BOOKS, book, fields, iso, only, readings
from unimarc import writers
from unimarc.charsets.repair import may_need_repair
from unimarc.record import Field, Record

FORMATS = ["iso2709", "marcxml", "marcxchange", "json", "lines"]


def written(records, format, **keywords):
    out = io.BytesIO()
    writers.write_records(records, format, out, **keywords)
    return out.getvalue()


characters = st.characters(exclude_categories=["Cc", "Cs", "Cn"]) | st.sampled_from('$\\{}<>&"# \n\r\t\x98\x9c')
values = st.text(characters, max_size=12).filter(lambda text: not may_need_repair(text))
data_fields = st.builds(
    Field,
    st.sampled_from(["010", "200", "461", "700", "999", "CAT"]),
    st.text("01 |#", min_size=2, max_size=2),
    st.lists(st.tuples(st.sampled_from("ab19A$<é"), values), max_size=3),
).filter(lambda field: field.subfields or field.tag.isdigit())
any_records = st.builds(
    lambda number, rest: Record(BOOKS[0].label, [Field("001", data=number), *rest]),
    values,
    st.lists(data_fields, max_size=4),
)


@given(st.lists(any_records, min_size=1, max_size=2))
def test_write_then_read_is_the_identity(records):
    for format in FORMATS:
        found = [reading.record for reading in readings(written(records, format))]
        assert [(each.label[5:12], each.fields) for each in found] == [("nam  22", each.fields) for each in records]


def test_iso_2709_is_exact():
    assert written(BOOKS, "iso2709") == b"".join(map(iso, BOOKS))


@pytest.mark.parametrize(("format", "name"), [("marcxml", "marcxml"), ("marcxchange", "marcxchange")])
def test_yaz_reads_our_xml(program, tmp_path, format, name):
    (tmp_path / "out").write_bytes(written(BOOKS, format))
    command = [program("yaz-marcdump"), "-i", name, "-o", "marc", tmp_path / "out"]
    assert fields(subprocess.run(command, capture_output=True, check=True).stdout) == BOOK_FIELDS


def test_pymarc_reads_our_json():
    found = pymarc.JSONReader(written(BOOKS, "json").decode())
    assert [each["200"]["a"] for each in found] == [each.value("200") for each in BOOKS]


@pytest.mark.parametrize(("format", "xsd"), [("marcxml", "MARC21slim.xsd"), ("marcxchange", "marcxchange-2-0.xsd")])
def test_xml_is_valid(shared, format, xsd):
    schema = etree.XMLSchema(etree.parse(shared / "vocab" / "xsd" / xsd))
    unlabelled = Record("", [Field("200", "1", [("a", "Bell\x07")])], "authority")
    schema.assertValid(etree.fromstring(written([*BOOKS, unlabelled], format)))
    schema.assertValid(etree.fromstring(getattr(writers, format)(BOOKS[0])))


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(
    ("label", "before", "after"),
    [
        ("nam", "20200101d2019    m  y0rusy01890204ca", "20200101d2019    m  y0rusy50      ca"),
        ("nx#", "20030317alityU8      ba", "20030317ality50      ba"),
        ("nam", "20140514d2014 ||||0itac0103 ba", "20140514d2014 ||||0itac50   ba"),
        ("nam", "2020", "2020"),
    ],
)
def test_field_100_declares_what_was_written(format, label, before, after):
    given = record(f"= {label} 1\n100 ## $a{before}\n200 ## $aX")
    assert only(written([given], format)).record.value("100") == after
    assert given.value("100") == before


@pytest.mark.parametrize("sizes", [[9995], [9000] * 12])
def test_a_record_too_long_for_iso_2709_is_refused(sizes):
    long = book("Long", number="L1")
    long.fields += [Field("330", "  ", [("a", "x" * size)]) for size in sizes]
    with pytest.raises(writers.RecordTooLongError, match=r"record L1 .* ISO 2709 allows"):
        writers.iso2709(long)
    refused = []
    assert fields(written([long, *BOOKS], "iso2709", refused=lambda each, _: refused.append(each))) == BOOK_FIELDS
    assert refused == [long]


def test_text_cannot_break_the_structure_of_iso_2709():
    odd = Record("", [Field("200", "1 ", [("a", "a\x1fb\x1e\x1dc")])])
    assert only(writers.iso2709(odd)).record.value("200") == "a b  c"
    with pytest.raises(writers.UnwritableRecordError, match="not three characters"):
        writers.iso2709(Record("", [Field("2000", "  ", [("a", "x")])]))
