import json

import pytest
from click.testing import CliRunner

import unilod
from tests.sites import BASE, Library, book
from unilod.commands.query import query

TITLES = "SELECT ?s ?title ?none { ?s rdamd:P30156 ?title }"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("query"))
    library.configure("[sparql]\ntimeout_seconds = 0.001\nmax_result_mb = 0.00001")  # these are for the web alone
    library.load(book("B1", "L'été [red]"))
    return str(library.path)


def test_the_api_gives_plain_values(site):
    assert unilod.query(site, TITLES) == unilod.QueryResult(
        ("s", "title", "none"), [(f"{BASE}bib/B1#about", "L'été [red]", None)]
    )
    assert unilod.query(site, "CONSTRUCT { <a> <b> 1 } {}").rows == [(f"{BASE}a", f"{BASE}b", "1")]
    assert unilod.query(site, "ASK { ?s a lrmer:E4 }")
    assert not unilod.query(site, "ASK { ?s a lrmer:E5 }")


def test_the_query_comes_from_the_line_a_file_or_standard_input(site, tmp_path):
    (tmp_path / "titles.rq").write_text(TITLES, encoding="utf-8-sig")
    run = CliRunner().invoke
    assert run(query, [site, TITLES]).stdout.splitlines() == ["s,title,none", f"{BASE}bib/B1#about,L'été [red],"]
    assert "L'été [red]" in run(query, [site, "-f", str(tmp_path / "titles.rq"), "--format", "table"]).stdout
    run(query, [site, "-o", str(tmp_path / "out.json")], input=TITLES)
    assert json.loads((tmp_path / "out.json").read_bytes())["head"]["vars"] == ["s", "title", "none"]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("DELETE WHERE { ?s ?p ?o }", {}, "read-only"),
        ("ASK { SERVICE ?x {} }", {}, "SERVICE is not allowed"),
        ("ASK " + "{" * 5000 + "}" * 5000, {}, "nested deeper"),
        ("ASK { ?s ?p '\udcff' }", {}, "not UTF-8"),
        (TITLES, {"format": "ttl"}, "Choose from: json"),
        (TITLES, {"timeout": 0.001}, "time limit"),
    ],
    ids=["update", "service", "nesting", "encoding", "format", "timeout"],
)
def test_a_refused_query_leaves_no_file(site, tmp_path, text, options, message):
    with pytest.raises(unilod.QueryError, match=message):
        unilod.write_query(site, text, tmp_path / "out.csv", **options)
    assert not list(tmp_path.iterdir())
