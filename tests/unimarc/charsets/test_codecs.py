import subprocess
from unicodedata import normalize

import pytest

from tests.unimarc.samples import book, iso, only
from unimarc.charsets import tables
from unimarc.charsets.codecs import canonical, decode_as


def by_yaz(program, name, data):
    done = subprocess.run(
        [program("yaz-iconv"), "-f", name, "-t", "utf-8"], input=data, capture_output=True, check=True
    )
    return normalize("NFC", done.stdout.decode())


def assigned(table, but=()):
    return [0xA0 + index for index, each in enumerate(table) if each != "\ufffd" and 0xA0 + index not in but]


@pytest.mark.parametrize(
    ("ours", "theirs", "table", "left_out"),
    [
        ("iso5426", "iso5426", tables.ISO_5426, []),
        # yaz joins the two halves of a ligature or a double tilde into one mark.
        ("ansel", "marc8", tables.ANSEL, [0xEB, 0xEC, 0xFA, 0xFB]),
        # $ and # are from the 1983 edition. 0xE2 is both Đ and Ð. Diacritics are checked below.
        ("iso6937", "iso6937", tables.ISO_6937, [0xA4, 0xA6, 0xE2, *range(0xC0, 0xD0)]),
    ],
)
def test_latin_tables_agree_with_yaz(program, ours, theirs, table, left_out):
    data = b" ".join(bytes([byte]) + b"a" for byte in assigned(table, left_out))
    assert decode_as(data, ours).split(" ") == by_yaz(program, theirs, data).split(" ")


def test_iso_6937_diacritics_agree_with_yaz(program):
    data = b"\xc1a\xc2e\xc3i\xc4n\xc5u\xc6g\xc7z\xc8o\xcaa\xcbc\xcdo\xcee\xcfs"
    assert decode_as(data, "iso6937") == by_yaz(program, "iso6937", data) == "àéîñūğżöåçőęš"


@pytest.mark.parametrize(
    ("ours", "theirs", "table", "left_out"),
    [
        ("iso5427", "ISO_5427", tables.BASIC_CYRILLIC, []),
        ("iso5427-ext", "ISO_5427-EXT", tables.EXTENDED_CYRILLIC, []),
        ("iso5428", "ISO_5428", tables.ISO_5428, range(0xA1, 0xA8)),
    ],
)
def test_seven_bit_tables_agree_with_yaz(program, ours, theirs, table, left_out):
    data = bytes(assigned(table, left_out))
    assert decode_as(data, ours) == by_yaz(program, theirs, bytes(byte & 0x7F for byte in data))


def test_greek_accents_agree_with_yaz(program):
    data = b"\xd2\xe5\xa2\xf9\xf6\xf6\xe6\xec\xe1 \xa3\xec"
    assert decode_as(data, "iso5428") == by_yaz(program, "iso5428:1984", data) == "Οδύσσεια ϊ"


def test_a_diacritic_never_crosses_a_separator():
    assert decode_as(b"x \xc2\x1fae", "iso5426") == "x \u0301\x1fae"


@pytest.mark.parametrize(
    ("sets", "title", "meant"),
    [
        ("0103    ", b"\xc2Et\xc2e = \x1b(NlETO\x1b(B", "Été = Лето"),
        ("01030204", b"\x1bnk\x1bOFEW\x0f (Kiev)", "Кіев (Kiev)"),
        ("0102    ", b"\x0ewOJNA\x0f 1812", "Война 1812"),
        ("010305  ", b"Ode \x1b}\xe1\xe2\x1b~ \xc2e", "Ode αβ é"),
        ("02      ", b"wOJNA I MIR", "Война и мир"),
        ("0204    ", b"tRI SESTRY I \xc4V", "Три сестры и ёж"),
        ("02      ", b"War and Peace", "War and Peace"),
    ],
)
def test_shifts_and_seven_bit_cyrillic(sets, title, meant):
    data = iso(book("@", "rus", "........"), lambda text: text.encode().replace(b"@", title))
    assert only(data.replace(b"........    ba", sets.encode() + b"ba    ")).record.value("200") == meant


def test_names():
    names = ["ISO-5426", "iso 5428:1984", "CP1251", "win-1257", "Latin1", "UTF8", "GBK", "MARC-8"]
    meant = ["iso5426", "iso5428", "windows-1251", "windows-1257", "latin-1", "utf-8", "gb18030", "ansel"]
    assert list(map(canonical, names)) == meant
