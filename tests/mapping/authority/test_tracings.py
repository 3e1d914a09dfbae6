import pytest

from mapping.description import position
from tests.mapping.graphs import Graph

R1 = "lrmer:R1"


def graph(text):
    return Graph(text, "authority")


@pytest.mark.parametrize(
    ("own", "traced", "code", "predicates"),
    [
        ("210", "510", "a", "lrmer:R32i"),
        ("210", "510", "b", "lrmer:R32"),
        ("215", "515", "a", f"{R1} ul:earlierName"),
        ("200", "500", "e", f"{R1} ul:pseudonym"),
        ("200", "500", "f", f"{R1} ul:realName"),
        ("250", "550", "g", "skos:broader"),
        ("250", "580", "h", "skos:narrower"),
        ("250", "550", "z", "skos:related"),
        ("210", "550", "g", f"{R1} ul:broader"),
        ("215", "515", "g", "lrmer:R34i"),
        ("210", "515", "", "lrmer:R33"),
        ("220", "520", "xxxc", "lrmer:R32 rdaao:P50053"),
        ("220", "520", "xxxd", "lrmer:R32i"),
        ("200", "500", "xxxg", f"{R1} schema:parent"),
        ("200", "500", "|||h", f"{R1} schema:children"),
        ("210", "500", "xxxk", "lrmer:R30i"),
        ("200", "510", "xxxl", "lrmer:R30"),
        ("200", "510", "xxxk", "lrmer:R30"),
        ("210", "510", "xxxk", "lrmer:R30i"),
        ("210", "510", "xxxk$0Membre de :", "lrmer:R30"),
        ("200", "500", "xxxk", R1),
        ("210", "500", "xxxm", f"{R1} rdaao:P51106"),
        ("200", "510", "xxxn", f"{R1} rdaao:P51104"),
        ("210", "510", "xxxp", "lrmer:R31"),
        ("210", "510", "xxxq", "lrmer:R31i"),
        ("210", "500", "xxxs", f"{R1} schema:owner"),
        ("200", "510", "xxxt", f"{R1} schema:owns"),
        ("231", "531", "xxa", "lrmer:R22"),
        ("231", "541", "xx\N{CYRILLIC SMALL LETTER ES}", "lrmer:R22i"),
        ("231", "531", "gxd", "lrmer:R18i"),
        ("231", "531", "xxe", "lrmer:R18"),
        ("231", "531", "xxf", "lrmer:R20i"),
        ("231", "531", "xxh", "lrmer:R19"),
        ("231", "531", "xxi", "lrmer:R19i"),
        ("232", "532", "xxn", "lrmer:R24i"),
        ("232", "532", "xxo", "lrmer:R24"),
        ("231", "532", "xxa", R1),
        ("200", "531", "xxa", R1),
        ("231", "531", "xxq", R1),
    ],
)
def test_the_code_says_what_the_traced_heading_is(own, traced, code, predicates):
    entity = graph(f"{own} ## $aOwn\n{traced} ## $3T$5{code}$aTraced")
    expected = predicates.split()
    assert all(entity.has(f"?this {predicate} <T>") for predicate in expected)
    assert not entity.has(f"?this ?other <T> FILTER(?other NOT IN ({', '.join(expected)}))")


def test_only_a_relation_that_holds_for_any_kind_may_land_on_one():
    narrow, wide = graph("210 ## $aOwn\n510 ## $5a$aEarlier\n510 ## $aRelated").draft.references
    assert (narrow.also, "concept" in wide.also) == ((), True)


@pytest.mark.parametrize(
    ("fields", "links"),
    [
        ("241 #1 $3P$aStoker, Bram$tDracula", "R5"),
        ("241 #1 $3P$aStoker, Bram$4730$tDracula", "R5"),
        ("231 ## $aT\n500 #1 $3P$5xxxxa$aA", "R5"),
        ("231 ## $aT\n500 #1 $3P$aA$4070", "R5"),
        ("231 ## $aT\n500 #1 $3P$5z$aA", "R1"),
        ("231 ## $aT\n511 02 $3P$aA", "R5"),
        ("231 ## $aT\n501 #1 $3P$aA$4005", "R1"),
        ("231 ## $aT\n502 #1 $3P$aA", "R1"),
        ("232 ## $aT\n502 #1 $3P$aA", "R6"),
        ("232 ## $aT\n500 #1 $3P$5xxxxb$aA", "R6"),
        ("232 ## $aT\n501 #1 $3P$aA$4070", "R1"),
        ("231 ## $aT$xKritika\n501 #1 $3P$aA$4070", "R1"),
        ("200 #1 $aB\n501 #1 $3P$aA$4070", "R1"),
    ],
)
def test_an_agent_creates_only_at_the_level_of_the_record(fields, links):
    entity = graph(fields)
    assert [link for link in ("R1", "R5", "R6") if entity.has(f"?this lrmer:{link} <P>")] == [links]


def test_the_creator_and_subjects_in_an_expression_record_are_its_works():
    expression = graph("240 ## $1200#1$3P$aCamus$1230##$aLa peste$mlietuvių\n606 ## $3S$aMaras")
    draft = expression.draft
    for_work = [line.split()[1:3] for line in draft.work]
    assert [(link.rpartition("/")[2], draft.references[position(node)].numbers) for link, node in for_work] == [
        ("R5>", ("P",)),
        ("R12>", ("S",)),
    ]
    assert expression.values("lrmer:R5|lrmer:R12") == []


def test_each_uncontrolled_term_is_a_subject():
    assert graph("231 ## $aT\n610 ## $aMaras$aOranas").values("lrmer:R12/rdfs:label") == ["Maras", "Oranas"]
