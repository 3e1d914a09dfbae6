import csv
import gzip
import io
import random
import subprocess
import unicodedata
import zipfile

import pymarc
import pytest

from tests.unimarc.readers.test_lines import DIALECTS
from tests.unimarc.samples import BOOKS, iso, raws
from unimarc.errors import InputError
from unimarc.keys import fingerprint
from unimarc.readers.decoding import UNFORESEEN
from unimarc.reading import decode, read, scan
from unimarc.text import display
from unimarc.writers import write_records

KINDS = {"bib": "bibliographic", "auth": "authority", "holdings": "holdings"}


@pytest.fixture(scope="module")
def corpus(shared):
    return shared / "corpus"


@pytest.fixture(scope="module")
def manifest(corpus):
    with (corpus / "manifest.tsv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def test_every_file_gives_the_count_and_kind_in_the_manifest(corpus, manifest):
    rows = [row for row in manifest if row["kind"] in KINDS]
    assert len(rows) > 50
    for row in rows:
        found = [decode(raw).record for raw in scan([corpus / row["local file"]])]
        assert [each and each.kind for each in found] == [KINDS[row["kind"]]] * int(row["records"]), row["local file"]


def test_every_other_file_is_refused(corpus, manifest):
    for row in manifest:
        if row["kind"] not in KINDS:
            name = {"MARC 21 bib": "MARC 21", "INTERMARC": "INTERMARC"}.get(row["kind"], "MARC")
            with pytest.raises(InputError, match=name):
                next(scan([corpus / row["local file"]]))


def test_the_manuals_complete_records(shared):
    found = list(read(sorted((shared / "examples" / "authority").glob("complete-*"))))
    assert len(found) == 150
    assert {(each.kind, each.label[6], each.label[10:12], each.control("001")[:4]) for each in found} == {
        ("authority", "x", "22", "LNB:")
    }
    assert not [value for each in found for field in each.fields for value in field.all("3") if " " in value]


@pytest.mark.parametrize(
    ("name", "title"),
    [
        ("bnf-iso2709/bibliographiq_unimarc_iso5426.not", "L'Information financière, économique et politique"),
        ("rusmarc/TEST1.ISO", "Задачи и этюды"),
        ("romania-bnr/short.bnr.1993.mrc", "părintele Stăniloae"),
    ],
)
def test_titles_with_no_option_set(corpus, name, title):
    assert any(title in display(each.value("200")) for each in read([corpus / name]))


def flat(field):
    if field.data is not None:
        return field.tag, field.data
    subfields = [(code, unicodedata.normalize("NFC", value)) for code, value in field.subfields]
    return field.tag, "".join(field.indicators), subfields


@pytest.mark.parametrize(
    ("name", "charset"),
    [
        ("bnf-iso2709/bibliographiq_unimarc_iso5426.not", "iso5426"),
        ("bnf-iso2709/bibliographiq_unimarc_utf8.not", "utf-8"),
        ("rusmarc/TEST1.ISO", "cp1251"),
        ("roubaix-koha/marc_sample_auth_20240519_158.mrc", "utf-8"),
        ("italy-bncf/data.mrc", "utf-8"),
    ],
)
def test_fields_agree_with_yaz(corpus, program, name, charset):
    command = [program("yaz-marcdump"), "-f", charset, "-t", "utf-8", "-o", "marcxml", corpus / name]
    theirs = pymarc.parse_xml_to_array(io.BytesIO(subprocess.run(command, capture_output=True).stdout))
    assert [list(map(flat, each.fields)) for each in read([corpus / name])] == [
        list(map(flat, each.fields)) for each in theirs
    ]


@pytest.mark.parametrize(
    "pattern",
    [
        "roubaix-koha/*_158.*",
        "bnf-marcjs/bib.*",
        "archires-koha/KOHA_API*_[MSX]*",
        "archires-koha/KOHA_SRU*",
        "cnmarc/*",
    ],
)
def test_the_same_records_in_other_containers(corpus, pattern):
    first, *others = ([fingerprint(each) for each in read([path])] for path in corpus.glob(pattern))
    assert others
    assert others == [first] * len(others)


def seeds():
    for format in ("iso2709", "marcxml", "json", "lines"):
        out = io.BytesIO()
        write_records(BOOKS, format, out)
        yield out.getvalue()
    yield from (text.encode() * 2 for text in DIALECTS.values())
    yield b"".join(iso(each, lambda text: text.encode("cp1252")) for each in BOOKS)
    yield DIALECTS["yaz"].encode("utf-16")
    yield gzip.compress(iso(BOOKS[0]), mtime=0)
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr(zipfile.ZipInfo("books"), iso(BOOKS[0]), zipfile.ZIP_DEFLATED)
    yield out.getvalue()


INSERTS = [
    *(bytes([byte]) for byte in b'\x00\n\r\x0e\x1b\x1d\x1e\x1f "$&<>\\{}09\x88\xc2\xff'),
    b"<!--",
    b"\x1b(N",
    b"&#0;",
]


def mutated(data, chance):
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(data) + 1)
        other = chance.randrange(len(data) + 1)
        insert = chance.choice([b"", chance.choice(INSERTS), chance.randbytes(2), data[other : other + 30]])
        data = data[:at] + insert + data[at + chance.choice([0, 0, 1, 1, 5, 40]) :]
    return data


@pytest.mark.parametrize("index", range(16))
def test_mutated_bytes_give_records_or_located_errors(index):
    seed, chance = list(seeds())[index], random.Random(index)
    for _ in range(80):
        data = mutated(seed, chance)
        try:
            found = raws(data)
        except InputError as error:
            assert "export" in str(error)
            assert "\n" not in str(error)
            continue
        assert [raw.number for raw in found] == list(range(1, len(found) + 1))
        for raw in found:
            reading = decode(raw)
            assert bool(reading.record) != bool(reading.reason)
            assert UNFORESEEN not in reading.reason
            assert index >= 13 or data[raw.offset :].startswith(raw.data)
