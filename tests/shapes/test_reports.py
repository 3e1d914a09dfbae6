import csv
import json
from io import StringIO

import pytest
import rdflib
from playwright.sync_api import sync_playwright

from shapes.findings import Finding
from shapes.options import ValidationOptions
from shapes.reports import WRITERS, Checked, Report, page
from shapes.validator import validator_for
from tests.shapes.samples import changed

HOSTILE = '=1+1 "</script><img src=x onerror=alert(1)>\x1b[2J Ž'


def checked(number, changes):
    record = changed("book", changes)
    return Checked(number, "a b.mrc", f"bib/{number}", validator_for(ValidationOptions()).check(record), record)


def written(format, records=None):
    if records is None:
        records = [
            checked("B1", f"102 ## $aGB$a{HOSTILE}; -801"),
            checked("B2", ""),
            checked("B3", "102 ## $auk; 300 ## $a"),
        ]
    out = StringIO()
    WRITERS[format](Report("<b>files</b>"), iter(records), out)
    return out.getvalue()


def test_text_is_grouped_by_rule_most_frequent_first():
    text = written("text")
    assert [line for line in text.splitlines() if line[:1].strip()] == [
        "B-102-a: 2 violations in 2 records",
        "B-801-missing: 1 violation in 1 record",
        "subfield-empty: 1 warning in 1 record",
        "3 records checked: 3 violations in 2 records, 1 warning.",
    ]
    assert '    a b.mrc, B3, 102 $a: Found "uk".\n' in text
    assert text.count("must be an ISO 3166-1") == 1
    assert "\x1b" not in text


def test_csv_is_safe_in_a_spreadsheet():
    text = written("csv")
    assert text.startswith("\ufeffrecord,file,severity,rule,tag,occurrence,subfield,value,message\r\n")
    _, first, second, *_ = csv.reader(StringIO(text))
    assert first[:8] == ["B1", "a b.mrc", "violation", "B-102-a", "102", "1", "a", f"'{HOSTILE}"]
    assert second[4:8] == ["801", "", "", ""]


def test_json_has_the_findings_and_the_totals():
    report = json.loads(written("json"))
    assert report["findings"][0]["value"] == HOSTILE
    assert report["totals"]["rules"] == {"B-102-a": 2, "B-801-missing": 1, "subfield-empty": 1}
    assert json.loads(written("json", []))["findings"] == []


@pytest.mark.parametrize(("records", "results"), [(None, 4), ([], 0)])
def test_turtle_is_a_validation_report(records, results):
    graph, sh = rdflib.Graph().parse(data=written("turtle", records), format="turtle"), rdflib.SH
    (report,) = graph.subjects(rdflib.RDF.type, sh.ValidationReport)
    assert graph.value(report, sh.conforms).value is (results == 0)
    found = list(graph.objects(report, sh.result))
    assert len(found) == results
    for result in found:
        assert all(graph.value(result, each) for each in (sh.focusNode, sh.resultSeverity, sh.sourceShape))
    components = {graph.value(result, sh.sourceConstraintComponent) for result in found}
    assert not results or {sh.MinCountConstraintComponent, sh.PatternConstraintComponent} < components


@pytest.mark.parametrize(
    ("place", "expected"),
    [
        (("LDR", 0, ""), (0, [])),
        (("700", 1, "ind2"), (13, [1])),
        (("454", 1, "200$a"), (11, [4])),
        (("101", 1, "c"), (5, [3])),
        (("300", 0, ""), (None, [])),
    ],
)
def test_the_part_at_fault_is_found(place, expected):
    assert page.marked(Finding("info", "rule", *place), changed("book")) == expected


def test_the_page_in_a_browser(program, tmp_path, monkeypatch):
    monkeypatch.setattr(page, "PER_RULE", 2)
    records = [checked(f"B{number}", f"102 ## $aGB$a{HOSTILE}; 300 ## $a") for number in range(3)]
    (tmp_path / "report.html").write_text(written("html", [*records, checked("B9", "-801")]), encoding="utf-8")
    with sync_playwright() as playwright:
        tab = playwright.chromium.launch(executable_path=program("chromium")).new_page()
        requests, errors = [], []
        tab.on("request", lambda request: requests.append(request.url))
        tab.on("console", lambda message: errors.append(message.text))
        tab.goto((tmp_path / "report.html").as_uri())
        assert tab.inner_text("h1") == "Validation of <b>files</b>"
        assert tab.locator("#chart .number").all_inner_texts() == ["3", "3", "1"]
        assert "holds 5 of 7" in tab.inner_text("#count")
        tab.select_option("[name=severity]", "violation")
        assert tab.locator("#findings li").count() == 3
        tab.click("#chart button >> nth=0")
        tab.click("summary >> nth=0")
        assert tab.text_content("mark") == f"$a{HOSTILE}"
        tab.select_option("[name=rule]", "")
        tab.fill("[name=words]", "b9")
        tab.click("summary")
        assert tab.text_content("mark") == "801 is missing"
        assert (len(requests), errors) == (1, [])
