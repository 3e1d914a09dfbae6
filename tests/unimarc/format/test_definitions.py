"""The definitions against tables made from the manuals, and the code lists against their sources."""

import json
import re
from pathlib import Path

import pycountry
import pytest

from unimarc.format import definition, field_name
from unimarc.format.notation import Subfield, read_codes, read_format

DIFFERENCES = Path(__file__).with_name("differences.txt")


def differences(letter, ours, theirs):
    """Each as `B 215 adds $b`, with the verb that says how our definition departs from the manual's."""
    for tag in sorted(ours.keys() - {"LDR"} | theirs.keys()):
        if tag not in theirs or tag not in ours:
            yield f"{letter} {tag} {'adds' if tag in ours else 'lacks'} field"
        else:
            yield from (f"{letter} {tag} {each}" for each in field_differences(ours[tag], theirs[tag]))


def field_differences(field, table):
    if table["repeatable"] is not None and table["repeatable"] != (field.repeatable or field.repeats_by_script):
        yield f"{'limits' if table['repeatable'] else 'repeats'} field"
    if bool(table["mandatory"]) != field.mandatory:
        yield f"{'requires' if field.mandatory else 'excuses'} field"
    for name, values in zip(("ind1", "ind2"), field.indicators, strict=False):
        for value in sorted(set(values) ^ set(table[name] or values)):
            yield f"{'adds' if value in values else 'lacks'} {name}={value.replace(' ', '#')}"
    for code in sorted(field.subfields.keys() | table["subfields"].keys()):
        ours, theirs = field.subfields.get(code), table["subfields"].get(code)
        if not ours or not theirs:
            yield f"{'adds' if ours else 'lacks'} ${code}"
            continue
        if theirs["repeatable"] is not None and theirs["repeatable"] != ours.repeatable:
            yield f"{'repeats' if ours.repeatable else 'limits'} ${code}"
        if bool(theirs["mandatory"]) != ours.mandatory:
            yield f"{'requires' if ours.mandatory else 'excuses'} ${code}"


def test_each_difference_from_the_manuals_has_a_reason(shared):
    found = []
    for letter, kind in (("A", "authority"), ("B", "bibliographic")):
        table = json.loads((shared / f"manuals/{kind}-fields.json").read_text(encoding="utf-8"))
        found += differences(letter, definition(kind).fields, table)
    lines = DIFFERENCES.read_text(encoding="utf-8").splitlines()
    settled = [re.compile(line.replace("$", r"\$")) for line in lines if line and not line.startswith("#")]
    assert [each for each in found if not any(pattern.fullmatch(each) for pattern in settled)] == []
    assert [pattern.pattern for pattern in settled if not any(map(pattern.fullmatch, found))] == []


def codes(name):
    return next(set(each.allowed.codes) for each in definition("bibliographic").elements if each.allowed.name == name)


def test_the_languages_are_those_of_iso_639_2(shared):
    published = re.findall(r'vocabulary/iso639-2/([a-z]{3})"', (shared / "vocab/loc/iso639-2.rdf").read_text("utf-8"))
    assert codes("language") == {*published, "cnr"}  # Montenegrin is newer than that file


def test_the_countries_are_those_of_iso_3166():
    known = {country.alpha_2 for country in (*pycountry.countries, *pycountry.historic_countries)}
    assert codes("country") == known | {"XK", "XX", "ZZ"}


def test_the_relators_are_those_of_the_manuals_appendix(shared):
    manual = (shared / "manuals/unimarc-authorities-lt.txt").read_text(encoding="utf-8").splitlines()
    start = manual.index("Priedas C: Relator codes")
    appendix = "\n".join(manual[start : start + 1200])
    assert set(re.findall(r"^ *(\d{3}) ", appendix, re.MULTILINE)) == codes("relator")


def test_the_notation():
    lists = read_codes("colour: a colour\n    r g\n    /b+/\n")
    text = "@notes = a b*\n300!* Note | #1 # | @notes a!\n    $a/1-2! tint: @colour ~ x\n3XX $b length: 4\n"
    unimarc = read_format(text, lists)
    field, (tint, length) = unimarc.fields["300"], unimarc.elements
    assert (field.mandatory, field.repeatable, field.indicators) == (True, True, (" 1", " "))
    assert field.subfields == {"a": Subfield(True, False), "b": Subfield(False, True)}
    assert (tint.positions, tint.allowed[:2], tint.tolerated.codes) == (range(1, 3), (("r", "g"), ("b+",)), ("x",))
    assert (length.length, unimarc.tags_of(length)) == (4, ["300"])
    with pytest.raises(ValueError, match="neither a field nor a value: 30 Note"):
        read_format("30 Note", lists)


def test_field_names():
    assert [field_name(kind, "200") for kind in ("authority", "holdings")] == ["Personal name", ""]
