import pytest

from tests.notation import marcxml
from tests.unimarc.samples import book, iso, only, rules


def read_back(title):
    each = book("x")
    each.fields[-1].subfields = [("a", title)]
    reading = only(iso(each))
    return reading.record.value("200"), rules(reading)


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ("părintele Stăniloae", "latin-1"),
        ("L’Été, œuvre", "cp1252"),
        ("CAFÉ", "cp1252"),
        ("Война и мир", "latin-1"),
        ("Война и мир", "cp1251"),
        ("中国", "latin-1"),
        ("\x98Le \x9cMonde", "latin-1"),
    ],
)
def test_double_encoding(text, page):
    assert read_back(text.encode().decode(page)) == (text, {"double-encoding"})


@pytest.mark.parametrize(
    ("damaged", "text"),
    [
        ("ÃƒÂ©tÃƒÂ©", "été"),
        ("années, sÃ»r", "années, sûr"),
        ("dÃ©jÃ  vu", "déjà vu"),
        ("MÂemoires d'un franÐcais", "Mémoires d'un français"),
    ],
)
def test_layers_parts_and_iso_5426(damaged, text):
    assert read_back(damaged) == (text, {"double-encoding"})


@pytest.mark.parametrize(
    "text",
    [
        "«\xa0été\xa0»",
        "«CAFÉ»",
        "«IRMÃ»",
        "“AMANHÃ”",
        "„Ä“",
        "ÚŽAS",
        "Âge",
        "SÃO PAULO",
        "Ântarnyj",
        "groß…",
        "«СССР»",
        "É…",
    ],
)
def test_sound_text_is_left_alone(text):
    assert read_back(text) == (text, set())


@pytest.mark.parametrize("text", ["imprim\ufffde", "\x83tats-Unis"])
def test_what_cannot_be_repaired_is_reported(text):
    assert read_back(text) == (text, {"damaged-text"})


def test_behind_character_references():
    data = marcxml("= nam B1\n200 1# $aÃ©tÃ©").encode("ascii", "xmlcharrefreplace")
    assert only(data).record.value("200") == "été"
