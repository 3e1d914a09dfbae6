import csv
import io
import re
from pathlib import Path

import pytest

import unilod
from unilod.commands.serving import SAMPLE
from unimarc.reading import read
from unimarc.writers import lines

MANUAL = (Path(__file__).parents[2] / "docs" / "sample.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    path = tmp_path_factory.mktemp("sample") / "site"
    summary = unilod.load(path, SAMPLE, jobs=1)
    assert (summary.read, summary.published, summary.rejected) == (60, 60, 0)
    return path


def test_the_only_findings_are_the_faults_that_the_manual_lists():
    report = io.BytesIO()
    unilod.validate(SAMPLE, report, format="csv", graph=True, jobs=1)
    found = [(row["record"], row["rule"]) for row in csv.DictReader(io.StringIO(report.getvalue().decode("utf-8-sig")))]
    listed = re.findall(r"^\| `(fault-\w+)` \| `(\S+)` \|", MANUAL, re.MULTILINE)
    assert len(listed) == 4
    assert sorted(found) == sorted(listed)


def test_invented_records_say_so():
    records = list(read(sorted(SAMPLE.glob("fictional-*"))))
    assert len(records) == 14
    assert all("Fictional" in lines(record) for record in records)


@pytest.mark.parametrize(
    ("title", "expressions", "editions"),
    [("1912. Dracula", 3, 5), ("tour du monde", 3, 3), ("Voina i mir", 3, 3), ("La peste", 2, 2), ("op. 67", 2, 2)],
)
def test_editions_are_gathered_under_their_works(site, title, expressions, editions):
    result = unilod.query(
        site,
        f"""SELECT (COUNT(DISTINCT ?e) AS ?es) (COUNT(?m) AS ?ms)
        {{ ?w rdfs:label ?l ; lrmer:R2 ?e . ?e lrmer:R3 ?m FILTER CONTAINS(?l, "{title}") }} GROUP BY ?w""",
    )
    assert [tuple(map(int, row)) for row in result.rows] == [(expressions, editions)]
