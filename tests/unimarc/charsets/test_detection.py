import pytest

from tests.unimarc.samples import book, iso, only, readings, rules
from unimarc.record import Field
from unimarc.text import sort_form


def encoded(title, language="fre", sets="50  "):
    return iso(book("@", language, sets), lambda text: text.encode().replace(b"@", title))


SAMPLES = [
    ("windows-1252", "fre", "Mémoires d'outre-tombe : œuvres complètes", None),
    ("windows-1252", "por", "Memórias póstumas, edição crítica", None),
    ("windows-1250", "pol", "Książka o Łodzi i przedwiośniu", None),
    ("windows-1250", "cze", "Příběhy dobrého vojáka Švejka", None),
    ("windows-1251", "rus", "Война и мир", None),
    ("koi8-r", "rus", "Отцы и дети", None),
    ("windows-1253", "gre", "Ιστορία του ελληνικού έθνους", None),
    ("windows-1257", "lit", "Gyvų žmonių gyvenimo pradalgės", None),
    ("gb18030", "chi", "中国发展报告", None),
    ("iso5426", "fre", "Leçons d'économie financière", b"Le\xd0cons d'\xc2economie financi\xc1ere"),
    ("iso6937", "fre", "Leçons de français, première année", b"Le\xcbcons de fran\xcbcais, premi\xc1ere ann\xc2ee"),
    (
        "iso5428",
        "gre",
        "Οδύσσεια του Ομήρου",
        b"\xd2\xe5\xa2\xf9\xf6\xf6\xe6\xec\xe1 \xf8\xf2\xf9 \xd2\xef\xa2\xea\xf5\xf2\xf9",
    ),
]
FILES = [encoded(data or title.encode(name), language) for name, language, title, data in SAMPLES]


@pytest.mark.parametrize("index", range(len(SAMPLES)))
def test_the_bytes_decide_whatever_is_declared(index):
    name, _, title, _ = SAMPLES[index]
    reading = only(FILES[index])
    assert (reading.record.value("200"), reading.encoding) == (title, name)


@pytest.mark.parametrize("usual", [0, 4, 9])
def test_a_mixed_file_is_decided_record_by_record(usual):
    found = readings(FILES[usual] * 30 + b"".join(FILES) + encoded("Été".encode()))
    assert [each.record.value("200") for each in found[30:]] == [sample[2] for sample in SAMPLES] + ["Été"]


def test_a_doubt_is_said_and_the_option_settles_it():
    data = encoded(b"Babi\xe8ka", "und")
    (note,) = only(data).notes
    assert note.rule == "encoding-uncertain"
    assert all(part in note.message for part in ("Babièka", "Babička", "--encoding"))
    settled = only(data, encoding="cp1250")
    assert (settled.record.value("200"), settled.notes) == ("Babička", [])


def test_the_rest_of_the_file_settles_a_doubt():
    last = readings(FILES[3] * 3 + encoded(b"Babi\xe8ka", "und"))[-1]
    assert (last.record.value("200"), last.notes) == ("Babička", [])


def test_a_translation_is_not_read_in_the_language_of_its_original():
    each = book("Contes tchèques")
    each.fields.insert(2, Field("101", "2 ", [("a", "cze")]))
    last = readings(FILES[0] * 3 + iso(each, lambda text: text.encode("cp1252")))[-1]
    assert (last.record.value("200"), last.notes) == ("Contes tchèques", [])


def test_records_whose_only_odd_byte_is_a_subfield_code():
    assert [each.record.value("200") for each in readings(encoded(b"Title\x1f\xe9x") * 2)] == ["Title"] * 2


def test_the_option_does_not_spoil_records_that_are_utf8():
    reading = only(encoded("Война и мир".encode()), encoding="cp1251")
    assert (reading.record.value("200"), rules(reading)) == ("Война и мир", {"encoding-overruled"})


@pytest.mark.parametrize(
    ("title", "meant"),
    [
        ("Été à ".encode() + b"\xffAlger", "Été à \ufffdAlger"),
        ("Война и мир".encode()[:-1], "Война и ми\ufffd"),
        ("Mémoires ".encode() + b"\x81", "Mémoires \ufffd"),
    ],
)
def test_one_bad_byte_spoils_nothing_else(title, meant):
    reading = only(encoded(title))
    assert (reading.record.value("200"), reading.encoding, rules(reading)) == (meant, "utf-8", {"damaged-text"})


def test_a_subfield_pasted_in_from_latin_1():
    reading = only(encoded("Été à Alger\x1fe".encode() + b"r\xe9cit"))
    assert (reading.record.value("200", "e"), rules(reading)) == ("récit", {"encoding-mixed"})


@pytest.mark.parametrize(
    ("title", "sorted_as"),
    [
        (b"\x88Les \x89Mis\xc2erables", "Misérables"),
        (b"\x88Les \x89Mis\xe9rables", "Misérables"),
        (b"\x98Les \x9cMis\xe9rables", "Misérables"),
        (b"\x88Les \x89" + "Misérables".encode(), "Misérables"),
        (b"\x88The \x89Plague", "Plague"),
    ],
)
def test_non_sorting_bytes_in_any_set(title, sorted_as):
    reading = only(encoded(title))
    assert (sort_form(reading.record.value("200")), rules(reading) - {"encoding-uncertain"}) == (sorted_as, set())
