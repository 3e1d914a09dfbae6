import re
from collections import Counter

import pytest

from shapes.files import FOLDER, GRAPH, PROFILES, SHIPPED
from shapes.generate import generated
from shapes.options import ValidationOptions
from shapes.validator import Validator, validator_for
from tests import notation
from tests.shapes.rule_cases import CASES
from tests.shapes.samples import VALID, changed
from unimarc.errors import UnilodError
from unimarc.reading import DEFAULTS, decode, scan
from unimarc.record import Field, Record


def check(record, *profiles, **options):
    return validator_for(ValidationOptions(**options), profiles).check(record)


@pytest.mark.parametrize("name", VALID)
@pytest.mark.parametrize("profile", PROFILES)
def test_the_samples_are_valid_under_every_profile(name, profile):
    assert check(changed(name)) == check(changed(name), profile) == []


@pytest.mark.parametrize(("profiles", "name", "rule", "failing", "passing"), CASES, ids=[case[2] for case in CASES])
def test_a_rule_has_a_failing_and_a_passing_record(profiles, name, rule, failing, passing):
    assert rule in [finding.rule for finding in check(changed(name, failing), *profiles)]
    assert check(changed(name, passing), *profiles) == []


def test_every_rule_that_is_not_generated_has_a_case():
    written = "".join((FOLDER / name).read_text() for name in SHIPPED.keys() - generated().keys() - {GRAPH.name})
    rules = set(re.findall(r"^rule:(\S+) (?!sh:deactivated|sh:severity)", written, re.MULTILINE))
    assert len(rules) > 100
    assert rules - {case[2] for case in CASES} == set()


@pytest.mark.parametrize(
    ("changes", "place", "message"),
    [
        ("+701 #1 $aA; +701 #5 $aB", ("701", 2, "ind2", "5"), 'Found "5". Indicator 2 of 701'),
        ("700 ## $aV", ("700", 1, "ind2", "#"), "Found a blank. Indicator 2 of 700"),
        ("200 1# $aT$qstray", ("200", 1, "q", "stray"), "Found $q. 200 (Title and statement of responsibility) allows"),
        ("454 #1 $1700#1$aA$aB", ("454", 1, "700$a", "B"), "Found $a. In 700"),
        ("/6 z", ("LDR", 0, "", "z"), 'Found "z". Position 6 of the label (type of record) must be a, b, c'),
        ("-801", ("801", 0, "", ""), "801 (Originating source) is mandatory"),
        ("+102 ## $aLT", ("102", 2, "", ""), "Found 2. 102 (Country of publication) is not repeatable"),
        ("710 02 $aQuay", ("710", 1, "", ""), "700, 710 and 720 exclude each other"),
        ("222 ## $ax", ("222", 1, "", "222"), "Found field 222."),
        ("105 ## $ay", ("105", 1, "a", "y"), "Found 1 character. 105 $a has a fixed length of 13."),
        ("102 ## $aGB$auk", ("102", 1, "a", "uk"), 'Found "uk". 102 $a (country) must be an ISO 3166-1'),
    ],
)
def test_a_finding_says_where_and_what(changes, place, message):
    (finding,) = check(changed("book", changes))
    assert (finding.tag, finding.occurrence, finding.subfield, finding.value) == place
    assert finding.message.startswith(message)


def test_remembered_findings_quote_the_record_in_hand():
    validator = Validator(ValidationOptions())
    for text in ("one", "two"):
        found = validator.check(changed("book", f"300 ## $ax; +300 ## $ax$q{text}; +300 ## $ay$q{text}!"))
        assert [(each.occurrence, each.value) for each in found] == [(2, text), (3, f"{text}!")]


def test_common_practice_only_warns():
    record = changed("person", "/7 00; 100 ## $a20240229aengyU8      ba")
    assert [finding.severity for finding in check(record)] == ["warning"] * 3


@pytest.mark.parametrize("head", ["dam", "dx#a"])
def test_a_deleted_record_needs_only_its_number(head):
    assert check(notation.record(f"= {head} 1"), "libis") == []


def test_holdings_have_no_shapes():
    assert check(Record("", [Field("001", data="H1"), Field("252", "  ", [("a", "x")])], "holdings")) == []


def test_the_analytic_rules_leave_other_records_alone():
    assert check(changed("article", "/7 m; -463; 102 ## $aLT"), "libis") == []


def test_a_profile_regrades():
    record = changed("book", "700 ## $aV")
    assert [each.severity for profiles in ((), ("koha",)) for each in check(record, *profiles)] == [
        "violation",
        "warning",
    ]


def test_rules_can_be_silenced():
    record = changed("book", "-801; 105 ## $a?; 102 ## $auk")
    assert [finding.rule for finding in check(record, silence=("B-801-missing", "B-105-*"))] == ["B-102-a"]


def test_an_unknown_profile_is_refused():
    with pytest.raises(UnilodError, match="no profile 'aleph'; choose from libis"):
        check(changed("book"), "aleph")


def test_the_known_faults_of_the_manuals_complete_records_are_found(shared):
    records = Counter()
    for raw in scan(sorted((shared / "examples/authority").glob("complete-*.txt")), DEFAULTS):
        reading = decode(raw, DEFAULTS)
        records.update({each.rule for each in (*reading.notes, *check(reading.record))})
    assert records == {
        "A-label-07-usage": 150,
        "label-restored": 90,
        "A-label-18-usage": 5,
        "A-label-20": 5,
        "A-100-a-13-usage": 66,
        "A-100-a-short": 80,
        "A-160-a-usage": 16,
        "A-embedded-control": 7,
        "A-700-ind2": 1,
        "A-710-ind1": 1,
        "A-710-ind2": 1,
        "856-address": 2,
        "damaged-text": 1,
    }
