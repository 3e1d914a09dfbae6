import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from unimarc.keys import fingerprint
from unimarc.record import Field, Record
from unimarc.text import display, fold, sort_form


def test_a_pile_of_marks_is_ordered_in_short_runs(monkeypatch):
    lengths = []

    def normalize(form, piece):
        lengths.append(len(piece))
        return unicodedata.normalize(form, piece)

    monkeypatch.setattr("unimarc.text.normalize", normalize)
    value = "e\u0301 x" + "\u0301\u0323" * 50_000 + " e\u0301"
    shown = display(value)
    assert (shown[:3], shown[-2:], sorted(shown[3:-2])) == ("é x", " é", sorted(value[4:-3]))
    assert fold(value) == "e x e"
    assert fingerprint(Record("", [Field("200", "1 ", [("a", value)])]))
    assert max(lengths) <= 200


def test_long_text_is_composed_as_short_text_is():
    assert display("e\u0301te\u0301 " * 1000) == ("été " * 1000).strip()


@given(st.text(st.characters(max_codepoint=255)))
def test_latin_1_is_folded_as_other_text_is(value):
    assert fold(f"{display(value)} ж") == f"{fold(display(value))} ж".strip()


@pytest.mark.parametrize(
    "marked",
    [
        *("\x88La \x89peste", "\x98La \x9cpeste", "La \x9cpeste", "≠NSB≠La ≠NSE≠peste", "NSBLa NSEpeste"),
        *("<<La >>peste", "<<La>> peste", "¬La¬ peste", "ˆLa ‰peste", "˜La œpeste", "{NSB}La {NSE}peste"),
        *("[La ]peste", "{La }peste", "<La> peste", "La @peste", "La *peste", "La |peste"),
    ],
)
def test_non_sorting_marks(marked):
    assert (display(marked), sort_form(marked), fold(marked)) == ("La peste", "peste", "la peste")


@pytest.mark.parametrize(
    "text",
    [
        "[La peste]",
        "[The] end",
        "<<Правда>> 1917",
        "a << b >> c",
        "Art @home",
        "M*A*S*H",
        "INSEE",
        "5 ‰",
        "می\u200cروم",
    ],
)
def test_ordinary_text_is_not_taken_for_marks(text):
    assert display(text) == sort_form(text) == text


def test_marks_inside_a_value_and_around_all_of_it():
    assert sort_form("Balzac, Honoré <<de>>") == "Balzac, Honoré"
    assert sort_form('\x98"\x9cIl\x98"\x9c : \x98un \x9cfilm') == "Il : film"
    assert sort_form("\x98The\x9c") == "The"


def test_display():
    assert display(" e\u0301te\u0301\u200e\r\n\x00 n \u030a 5\xa0") == "été n° 5"


@given(st.text(st.characters() | st.sampled_from("<>[]@ Lae\u0301\x98\x9c\ud800\uffff")))
def test_display_is_fit_for_any_output(text):
    shown = display(text)
    assert unicodedata.is_normalized("NFC", shown)
    assert shown == " ".join(shown.split())
    assert not any(unicodedata.category(each) == "Cc" for each in shown)
    etree.Element("text").text = shown


@pytest.mark.parametrize(
    ("text", "folded"),
    [
        ("Łódź, Søren & l’Œuvre", "lodz soren l oeuvre"),
        ("STRAẞE Straße", "strasse strasse"),
        ("Ёлка е\u0308лка", "елка елка"),
        ("İstanbul ılık Đorđe", "istanbul ilik dorde"),
        ("ΟΔΥΣΣΕΎΣ Οδυσσεύς", "οδυσσευσ οδυσσευσ"),
        ("Gorʹkij Gor'kij", "gor kij gor kij"),
        ("كِتَاب שָׁלוֹם", "كتاب שלום"),
        ("ｶﾞ ＡＢ ﬁn", "ガ ab fin"),
        ("किताब", "किताब"),
    ],
)
def test_fold(text, folded):
    assert fold(text) == folded


@pytest.mark.parametrize("pair", ["कल काल", "कम कुम", "ป่า ป้า", "かき かぎ", "ハン パン", "мой мои", "강 간"])
def test_fold_keeps_distinct_letters_apart(pair):
    first, second = fold(pair).split()
    assert first != second
