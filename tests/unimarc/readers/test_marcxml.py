import re
from xml.sax.saxutils import escape

import pytest

from tests.notation import marcxml
from tests.unimarc.samples import BOOK_FIELDS, BOOKS_TEXT, fields, numbers, only, raws, readings, rules
from unimarc.errors import InputError
from unimarc.reading import NoRecordsError

COLLECTION = marcxml(BOOKS_TEXT)
ONE, TWO, THREE = re.findall("<record>.*?</record>", COLLECTION)


def sru(*contents):
    records = "".join(f"<zs:record><zs:recordData>{each}</zs:recordData></zs:record>" for each in contents)
    return (
        f'<zs:searchRetrieveResponse xmlns:zs="urn:srw"><zs:records>{records}</zs:records></zs:searchRetrieveResponse>'
    )


def oai(identifier, metadata="", status=""):
    header = f"<header{status}><identifier>{identifier}</identifier><datestamp>2024-01-01</datestamp></header>"
    return f"<record>{header}{metadata and f'<metadata>{metadata}</metadata>'}</record>"


def answer(*records):
    return f"<OAI-PMH><request/><ListRecords>{''.join(records)}<resumptionToken/></ListRecords></OAI-PMH>"


FORMS = {
    "no namespace": f"<collection>{ONE}{TWO}{THREE}</collection>",
    "prefixed": re.sub("<(/?)", r"<\1m:", COLLECTION).replace("xmlns", "xmlns:m"),
    "no root": ONE + TWO + THREE,
    "files joined": "".join(f'<?xml version="1.0"?><collection>{each}</collection>\n' for each in (ONE, TWO, THREE)),
    "no leader": re.sub("<leader>.*?</leader>", "", COLLECTION),
    "indented": COLLECTION.replace("><", ">\r\n  <"),
    "comments": COLLECTION.replace("<record>", f"<!-- {ONE} --><record><!-- </record> -->"),
    "cdata": COLLECTION.replace("La Chute", "<![CDATA[La Chute]]>"),
    "references": COLLECTION.encode("ascii", "xmlcharrefreplace"),
    "mark": COLLECTION.encode("utf-8-sig"),
    "utf-16": ('<?xml version="1.0" encoding="UTF-16"?>' + COLLECTION).encode("utf-16"),
    "utf-16 unmarked": COLLECTION.encode("utf-16-be"),
    "declared": ('<?xml version="1.0" encoding="ISO-8859-15"?>' + COLLECTION).encode("iso8859-15"),
    "declared latin-1, is utf-8": '<?xml version="1.0" encoding="ISO-8859-1"?>' + COLLECTION,
    "declared utf-8, is not": ('<?xml version="1.0" encoding="UTF-8"?>' + COLLECTION).encode("cp1252"),
    "sru": sru(ONE, TWO, THREE),
    "sru escaped": sru(*map(escape, (ONE, TWO, THREE))),
    "sru cdata": sru(*(f"<![CDATA[{each}]]>" for each in (ONE, TWO, THREE))),
    "oai": answer(*(oai("oai:x:1", each) for each in (ONE, TWO, THREE))),
    "doctype": f'<!DOCTYPE collection SYSTEM "marc.dtd" [<!ENTITY a "{ONE[:40]}">]>{COLLECTION}',
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(form):
    assert fields(FORMS[form]) == BOOK_FIELDS


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16"])
def test_records_are_located_byte_for_byte(codec):
    data = COLLECTION.replace("Alger", "𝄞").encode(codec)
    found = raws(data)
    assert len(found) == 3
    assert all(raw.data and data[raw.offset :].startswith(raw.data) for raw in found)


@pytest.mark.parametrize(
    "inner",
    [
        '<df t="461" i1=" " i2="1"><s1><cf t="001">B9</cf></s1><s1><df t="200" i1="1" i2=" ">'
        '<sf c="a">Œuvres</sf><sf c="v">2</sf></df></s1></df>',
        '<datafield tag="461" ind2="1"><embeddeddata><controlfield tag="001">B9</controlfield><datafield tag="200" '
        'ind1="1"><subfield code="a">Œuvres</subfield><subfield code="v">2</subfield></datafield></embeddeddata>'
        "</datafield>",
    ],
)
def test_nested_fields_become_embedded_ones(inner):
    assert only(f"<rec><lab>00000nam  2200000   450 </lab>{inner}</rec>").record.fields == BOOK_FIELDS[1][-1:]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("La\x0bChute\x01", "La Chute"), ("La&#x1F;Chute", "La Chute"), ("R & D", "R & D"), ("&eacute;t&#233;", "été")],
)
def test_what_xml_forbids_is_mended(typed, meant):
    reading = only(TWO.replace("La Chute", typed))
    assert (reading.record.value("200"), rules(reading)) == (meant, {"xml-repaired"})


@pytest.mark.parametrize(
    "damaged",
    [
        TWO.replace("La Chute", "a < b"),
        TWO.replace("La Chute", "<!-- never closed"),
        TWO.replace("</subfield>", "", 1),
        TWO.replace("<record>", ""),
        TWO.replace("</record>", ""),
        TWO.replace(' tag="200"', ""),
        TWO[:150],
        TWO[:12],
        "<record/>",
        TWO.replace("<leader>", "<x>" * 300 + "<leader>").replace("</leader>", "</leader>" + "</x>" * 300),
    ],
)
def test_one_bad_record_stops_no_other(damaged):
    assert numbers(f"<collection>{ONE}{damaged}{THREE}</collection>") == ["B1", None, "B3"]


def test_a_record_torn_anywhere_spares_the_next():
    for cut in range(2, len(TWO) - 1, 5):
        assert numbers(f"<collection>{ONE}{TWO[:cut]}{THREE}</collection>") == ["B1", None, "B3"], cut


def test_a_torn_file_is_noticed_even_between_records():
    assert numbers(COLLECTION[:-50]) == ["B1", "B2", None]
    assert "ends before </collection>" in readings(f"<collection>{ONE}")[1].reason


def test_entities_are_never_expanded(tmp_path):
    secret = tmp_path / "secret"
    secret.write_text("secret")
    doctype = f'<!DOCTYPE collection [<!ENTITY inner "text"><!ENTITY outer SYSTEM "{secret.as_uri()}">]>'
    found = readings(doctype + COLLECTION.replace("Alger", "&inner;").replace("Chute", "&outer;"))
    assert [reading.reason[:18] for reading in found] == ["the entity &inner;", "the entity &outer;", ""]


def test_deleted_headers():
    deleted = ' status="deleted"'
    data = answer(oai("oai:lib.example:a:7", status=deleted), oai("KOHA:8", status=deleted), oai("x", ONE, deleted))
    assert [raw.oai_identifier for raw in raws(data)] == ["oai:lib.example:a:7", "KOHA:8", "x"]
    found = [(each.record.control("001"), each.record.deleted, each.kind_is_guess) for each in readings(data)]
    assert found == [("a:7", True, True), ("8", True, True), ("B1", True, False)]
    told = readings(data, kind="authority")[0]
    assert (told.record.kind, told.kind_is_guess) == ("authority", False)


def test_a_header_belongs_to_one_record():
    data = answer(oai("oai:x:1", status=' status="deleted"'), oai("oai:x:2", TWO))
    assert [(raw.oai_identifier, raw.oai_deleted) for raw in raws(data)] == [("oai:x:1", True), ("oai:x:2", False)]


@pytest.mark.parametrize(
    "empty",
    ["<collection/>", "<collection>\n</collection>", sru(), '<OAI-PMH><error code="noRecordsMatch"/></OAI-PMH>'],
)
def test_an_empty_answer_can_be_told_from_a_fault(empty):
    with pytest.raises(NoRecordsError):
        raws(empty)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ('<OAI-PMH><error code="badVerb">No such verb</error></OAI-PMH>', "badVerb No such verb"),
        (answer(oai("oai:x:1", "<dc><title>T</title></dc>")), "without MARC records"),
        ("<html><header><h1>Sign in</h1></header></html>", "without MARC records"),
        ("<collection>", "without MARC records"),
    ],
)
def test_other_xml_is_refused(data, cause):
    with pytest.raises(InputError, match=cause) as caught:
        raws(data)
    assert not isinstance(caught.value, NoRecordsError)


def test_a_diagnostic_instead_of_a_record_is_reported():
    skipped = []
    assert len(raws(sru(ONE, "<diagnostic><message>Timed out</message></diagnostic>", THREE), skipped.append)) == 2
    assert len(skipped) == 1
    assert "Timed out" in skipped[0]


@pytest.mark.parametrize(
    ("collapsed", "whole"),
    [
        (" cx j22 3 45 ", "     cx  j22     3  45  "),
        ("naa2 22 3 450", "     naa2 22     3  450 "),
        ("01434dam0 2200313 i 450", "01434dam0 2200313 i 450"),
        ("01434nam 2200313 i 450", "01434nam  2200313 i 450 "),
    ],
)
def test_collapsed_labels(collapsed, whole):
    assert only(re.sub("(?<=<leader>).*?(?=<)", collapsed, ONE)).record.label == whole
