"""explain, review and score, on a real site."""

import csv
import io
import json

import pytest
from click.testing import CliRunner

import unilod
from tests.mapping.works.catalogue import catalogue
from tests.notation import marcxml
from unilod.cli import unilod as cli

BASE = "https://example.org/"
A = "700 #1 $3A1$aVale$bOna$4070"
RECORDS = (
    f"Le vent$eroman + {A}",
    f"Vėjas + 454 #1 $tLe vent + {A}",
    f"ngm + Le vent + {A}",
    f"=Neige$eles origines + {A}",
    f"=Neige$ela fin + {A}",
    f"Poèmes + {A}",
    "Lietus + 579 ## $3242787428",
    "La pluie + 579 ## $3242787428",
    f"Le vent$aLa grêle + {A}",
)


def load(folder, *records):
    (folder / "records.xml").write_text(marcxml(catalogue(*records)), encoding="utf-8")
    unilod.load(folder / "site", folder / "records.xml", base_uri=BASE, jobs=1)
    return folder / "site"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return load(tmp_path_factory.mktemp("works"), *RECORDS)


def run(*arguments):
    return CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)


def test_explain_names_the_fields_that_joined_and_the_veto(site):
    text = run("explain", site, f"{BASE}bib/B2#about").stdout
    assert "bib/B1 200, bib/B2 454, bib/B9 200" in text
    assert 'kept apart: form differs: "text" and "film"' in text


def test_a_work_an_expression_and_a_manifestation_have_one_explanation(site):
    (account,) = unilod.explain(site, "bib/B1")
    assert unilod.explain(site, account.work) == unilod.explain(site, next(iter(account.expressions))) == [account]
    assert json.loads(run("explain", site, "bib/B1", "--format", "json").stdout)[0]["work"] == account.work


def test_explain_covers_each_work_of_a_volume(site):
    assert sorted(account.label for account in unilod.explain(site, "bib/B9")) == ["La grêle", "Le vent"]


def test_explain_says_why_a_title_was_no_evidence(site):
    assert "not used: 200: the title is generic" in run("explain", site, "bib/B6").stdout


def test_a_bare_579_joins_different_titles(site):
    (account,) = unilod.explain(site, "bib/B7")
    assert (account.work, account.joins[0].fields) == ("auth/242787428", [("bib/B7", "579"), ("bib/B8", "579")])


def test_only_what_is_grouped_can_be_explained(site):
    with pytest.raises(unilod.UnilodError, match="No record is grouped under auth/A1"):
        unilod.explain(site, "auth/A1")


def doubts(site):
    return list(csv.DictReader(io.StringIO(run("review", site).stdout.removeprefix("\ufeff"))))


def test_review_lists_the_doubtful_and_not_the_settled(site):
    (row,) = doubts(site)
    assert (row["doubt"], row["record"], row["other_record"], row["label"]) == ("merge?", "bib/B4", "bib/B5", "'=Neige")
    assert row["reason"] == 'subtitle differs: "origines" and "fin"'


def test_decisions_are_explained_and_leave_the_review_list(tmp_path):
    site = load(tmp_path, f"Le vent$eles origines + {A}", f"Le vent + {A}", "Vėjas")
    assert [row["doubt"] for row in doubts(site)] == ["split?"]
    unilod.split(site, ["bib/B1"])
    unilod.merge(site, ["bib/B2", "bib/B3"])
    (account,) = unilod.explain(site, "bib/B2")
    assert [(join.evidence, join.value) for join in account.joins] == [("a cataloguer's decision", "decision 2")]
    assert [(miss.record, miss.veto) for miss in account.near_misses] == [("bib/B1", "decision 1 splits them")]
    assert doubts(site) == []


@pytest.mark.parametrize("separator", ",;")
def test_score(site, tmp_path, separator):
    rows = f"record,work\nB1,wind\nbib/B2,wind\n{BASE}bib/B3,wind\nB7,x\nB8,y\nB404,x\n".replace(",", separator)
    (tmp_path / "works.csv").write_text(rows, encoding="utf-8")
    result = run("score", site, tmp_path / "works.csv", "--format", "json")
    expected = {"records": 5, "expected": 3, "found": 2, "right": 1, "precision": 0.5, "recall": 1 / 3}
    assert json.loads(result.stdout) == expected
    assert "B404" in result.stderr
    assert "Precision  0.500" in run("score", site, tmp_path / "works.csv").stdout


@pytest.mark.parametrize(
    ("content", "message"), [(b"B1,w\nB2\n", "line 2"), (b"B404,w\n", "none of its records"), (b"\xff\xfe", "UTF-8")]
)
def test_a_bad_list_is_refused(site, tmp_path, content, message):
    (tmp_path / "works.csv").write_bytes(content)
    with pytest.raises(unilod.UnilodError, match=message):
        run("score", site, tmp_path / "works.csv")


def test_bib_rcat_reaches_its_precision_and_recall(shared, tmp_path):
    folder = shared / "corpus" / "bib-rcat"
    unilod.load(tmp_path / "site", folder / "records.xml", base_uri=BASE, jobs=1)
    score = json.loads(run("score", tmp_path / "site", folder / "works.csv", "--format", "json").stdout)
    assert score["precision"] >= 0.97
    assert score["recall"] >= 0.80
