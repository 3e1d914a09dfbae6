"""What holds for every rule of every format."""

import csv
import importlib
import json
import pkgutil
import subprocess
import sys
from pathlib import Path

import pytest

import mapping
from mapping import languages, terms, vocabularies
from mapping.describe import RULES, describe
from mapping.options import MappingOptions
from mapping.privacy import public_record
from mapping.rules import Rule, Rules
from tests.mapping import manual
from tests.mapping.graphs import Graph, example_record
from tests.sites import Library
from unimarc.record import Field, Record

APPLIED = [
    pytest.param(kind, rule, id=f"{kind}-{rule.tags[0]}")
    for kind, rules in RULES.items()
    for rule in rules
    if rule.apply
]
NEED_GROUPING = ("500", "506", "507", "576", "577", "579")
MANUALS = [
    ("bibliographic", "bibliographic-fields.json"),
    ("bibliographic", "libis-analytic-fields.json"),
    ("authority", "authority-fields.json"),
]
# One of these means something in any subfield: text, numbers, codes and addresses.
PROBES = """
Probe 070 1999 a b d e g k n s t ger FR txt tdi nc ea0yca0y litrus xxxd xxa xxxxb z01 https://example.org/probe
9782070360024 0028-0836 9790230671187 0000000121468778 e0240000 20200102 01kpf dm 001P1 doi 2001 003000 d1914
""".split()  # noqa: SIM905


@pytest.mark.parametrize(("kind", "rule"), APPLIED)
def test_example_gives_what_it_says(kind, rule, tmp_path):
    assert any(line[:3] in rule.tags for line in rule.example.splitlines())
    graph = Graph(rule.example, kind)
    if kind == "bibliographic" and rule.tags[0] in NEED_GROUPING:
        library = Library(tmp_path)
        library.load(f"= nam B1\n{rule.example}")
        assert library.says(f"VALUES ?this {{ <bib/B1#about> }} {rule.gives}"), library.dump()
    else:
        assert graph.has(rule.gives), graph.text
    assert not graph.draft.not_understood


@pytest.mark.parametrize(("kind", "rule"), APPLIED)
def test_no_subfield_is_both_read_and_left_out(kind, rule):
    assert not set(rule.reads) & set("".join(rule.withholds))


def _outcome(record):
    draft = describe(record, MappingOptions())
    return draft.finish(), draft.not_understood


def _changes(record, field, code):
    """Whether some value of a subfield, put in or left out, changes what the record says."""
    before, subfields = _outcome(record), field.subfields
    others = [pair for pair in subfields if pair[0] != code]
    try:
        for field.subfields in (others, *([*others, (code, p)][::way] for p in PROBES for way in (1, -1))):
            if _outcome(record) != before:
                return True
        return False
    finally:
        field.subfields = subfields


@pytest.mark.parametrize(("kind", "rule"), [each for each in APPLIED if each.values[0] != "authority"])
def test_a_subfield_said_to_be_read_makes_a_difference(kind, rule):
    record = example_record(rule.example, kind)
    if kind == "bibliographic":
        record.fields += example_record("101 0# $afre\n200 1# $aTitle").fields if "200" not in rule.tags else []
    fields = record.all(*rule.tags)
    assert [code for code in rule.reads if not any(_changes(record, field, code) for field in fields)] == []


@pytest.mark.parametrize(("kind", "name"), MANUALS)
def test_every_tag_and_subfield_of_the_manuals_has_a_rule_or_a_reason(shared, kind, name):
    options = MappingOptions(profiles=("libis",))
    missing = []
    for tag, definition in json.loads((shared / "manuals" / name).read_text(encoding="utf-8")).items():
        codes = definition.get("subfields") or {"a": None}
        field = Field(tag, "  ", [(code, "text") for code in codes])
        public = public_record(Record("", [field], kind), options).fields
        rule = RULES[kind].by_tag.get("330" if tag == "339" else tag)
        if public and not rule:
            missing.append(tag)
        elif public and rule.apply and definition.get("subfields"):
            known = rule.reads + "".join(rule.withholds) + "678"
            missing += [f"{tag}${code}" for code, _ in public[0].subfields if code not in known]
    assert missing == []


def test_every_term_is_in_its_vocabulary_under_that_label(shared):
    for module in pkgutil.walk_packages(mapping.__path__, "mapping."):
        importlib.import_module(module.name)
    with (shared / "vocab" / "terms.tsv").open(encoding="utf-8") as file:
        known = {row["iri"]: row for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)}
    wrong = []
    for name, label in terms.LABELS.items():
        prefix, local_name = name.split(":")
        if prefix != "ul":
            row = known.get(terms.PREFIXES[prefix] + local_name, {})
            if (row.get("label_en"), row.get("deprecated")) != (label, "false"):
                wrong.append((name, label, row.get("label_en"), row.get("deprecated")))
    assert wrong == []


def test_every_value_is_in_its_vocabulary(shared):
    rows = (line.split("\t") for line in (shared / "vocab" / "terms.tsv").read_text(encoding="utf-8").split("\n"))
    known = {f"<{row[0]}>" for row in rows if row[5:6] == ["false"]}
    tables = [table for name, table in vars(vocabularies).items() if name.isupper() and isinstance(table, dict)]
    values = {value for table in tables for value in table.values()}
    values |= {languages.language_iri(iri[-4:-1]) for iri in known if "/iso639-2/" in iri} - {None}
    assert len(values) > 1500
    assert values - known == set()


def test_the_manual_is_in_step_with_the_rules(tmp_path):
    # In a process of its own, as whatever other tests import registers terms too.
    out = tmp_path / "mapping.md"
    subprocess.run([sys.executable, "-m", manual.__name__, out], check=True, cwd=Path(mapping.__file__).parents[1])
    assert out.read_bytes() == manual.PAGE.read_bytes(), "run: python -m tests.mapping.manual"


def test_a_tag_cannot_have_two_rules():
    rules = Rules()
    rules.withhold("300", "A reason.")
    with pytest.raises(ValueError, match="two rules for 300"):
        rules.add(Rule(("301", "300"), "Another."))
