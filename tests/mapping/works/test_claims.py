"""The works of one volume, and what each of them is told."""

import pytest

from mapping.works.evidence import decode
from tests.mapping.graphs import Graph, draft_of
from tests.mapping.works.catalogue import grouped

VALE, KERN = "700 #1 $3A1$aVale$bOna$4070", "701 #1 $3A2$aKern$bJon$4070"
WORK = "lrmer:R3i/lrmer:R2i"


def creators(*fields):
    """The creators that are stated for each work, by its title."""
    graph = Graph("\n".join(fields))
    return {
        decode(claim.evidence).title.text: [name for name in ("A1", "A2") if graph.has(f"<work{n}> lrmer:R5 <{name}>")]
        for n, claim in enumerate(graph.draft.claims)
    }


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        (["200 1# $aVėjas$aLietus", VALE], {"Vėjas": ["A1"], "Lietus": ["A1"]}),
        (["200 1# $aVėjas ; Lietus$fOna Vale", VALE], {"Vėjas ; Lietus": ["A1"]}),
        (["200 1# $aVėjas$fOna Vale$cLietus$fJon Kern", VALE, KERN], {"Vėjas": ["A1"], "Lietus": ["A2"]}),
        (["200 1# $aVėjas$fOna Vale$aLietus$fJon Kern", VALE, KERN], {"Vėjas": ["A1"], "Lietus": ["A2"]}),
        (["200 1# $aVėjas$fOna Vale$cLietus$fEva Moss", VALE], {"Vėjas": ["A1"], "Lietus": []}),
        (["200 1# $aVėjas$cLietus", VALE, KERN], {"Vėjas": ["A1"], "Lietus": []}),
        (["200 1# $aVėjas", "423 #0 $tLietus", VALE], {"Vėjas": ["A1"], "Lietus": []}),
        (["200 1# $aVėjas$aLietus", "423 #0 $tLietus", VALE], {"Vėjas": ["A1"], "Lietus": ["A1"]}),
        (["200 1# $aVėjas", "423 #0 $12001#$aLietus$1700#1$3A2$aKern", VALE], {"Vėjas": ["A1"], "Lietus": ["A2"]}),
        (
            ["200 1# $aRomanai", "464 #0 $tVėjas", "464 #0 $tLietus$fEva Moss", VALE],
            {"Romanai": ["A1"], "Vėjas": ["A1"], "Lietus": []},
        ),
        (
            ["200 1# $aRomanai", "500 10 $aVėjas", "500 10 $aLietus", VALE],
            {"Romanai": ["A1"], "Vėjas": ["A1"], "Lietus": ["A1"]},
        ),
        (["200 1# $aVėjas", "500 10 $6a01$aВетер", "500 10 $6a01$aVeter", VALE], {"Vėjas": ["A1"]}),
        (["200 1# $aVėjas", "506 0# $3W1$aLe vent", "507 0# $3E1$3W1$aLe vent$mLietuvių", VALE], {"Vėjas": ["A1"]}),
        (["200 1# $aVėjas", "576 0# $3W1$1001A2$1200#1$aKern$1231##$aVėjas"], {"Vėjas": ["A2"]}),
        (["200 1# $aVėjas$a(suivi de) Lietus", "423 #0 $tLietus", VALE], {"Vėjas": ["A1"], "Lietus": ["A1"]}),
        (["= nas", "200 1# $aGirios", "423 #0 $tMedžiotojas"], {"Girios": []}),
        ([VALE], {"": ["A1"]}),
    ],
)
def test_each_work_has_its_own_creators(fields, expected):
    assert creators(*fields) == expected


def test_what_belongs_to_no_one_work_is_said_of_the_volume():
    graph = Graph(f"101 0# $alit\n200 1# $aVėjas$cLietus\n606 ## $3S1$aOrai\n{VALE}\n{KERN}")
    assert graph.has("?this dcterms:subject <S1> ; lrmer:R1 <A2>")
    assert not graph.has("?work lrmer:R12 ?subject")
    assert graph.has("<expression0> lrmer:E3A6 language:lit . <expression1> lrmer:E3A6 language:lit")


def test_a_collection_keeps_the_subjects_of_its_record():
    graph = Graph(f"200 1# $aRomanai\n464 #0 $tVėjas\n606 ## $3S1$aOrai\n{VALE}")
    assert graph.has("<work0> lrmer:R12 <S1>")
    assert not graph.has("<work1> lrmer:R12 <S1>")


def test_each_work_has_the_translator_that_its_statement_names():
    graph = Graph(f"200 1# $aVėjas$fVale$gvertė Pirma$cLietus$fKern\n{VALE}\n{KERN}\n702 #1 $3T1$aPirma$4730")
    assert graph.has("<expression0> lrmer:R6 <T1>")
    assert not graph.has("<expression1> lrmer:R6 <T1>")


def test_an_abridger_creates_the_expression_and_not_the_work():
    graph = Graph(f"200 1# $aVėjas$fOna Vale$gabridged by Jon Kern\n{VALE}\n702 #1 $3A2$aKern$4010")
    assert graph.has("<expression0> lrmer:R6 <A2>")
    assert not graph.has("<work0> ?any <A2>")


def test_a_volume_is_part_of_the_work_that_its_500_numbers():
    assert Graph("200 1# $aVėjas$h2\n500 10 $3W1$aVėjas").has(f"?this {WORK}/lrmer:R18i <W1>")


def test_slots_come_from_content():
    def slots(text):
        return {claim.slot: decode(claim.evidence).title.text for claim in draft_of(text).claims}

    assert slots("200 1# $aVėjas$aLietus") == slots("200 1# $aLietus$aVėjas")
    assert list(slots("200 1# $aVėjas")) == list(slots("200 1# $aVEJAS.")) != list(slots("200 1# $aLietus"))
    assert len(slots("200 1# $aDainos\n464 #0 $tRuduo$fVale\n464 #0 $tRuduo$fKern")) == 3


@pytest.mark.parametrize(
    ("volume", "works"),
    [
        ("Vėjas$aLietus", "B1 B2 | B1 B3"),
        ("Vėjas + 423 #0 $tLietus", "B1 B2 | B1 B3"),
        ("Romanai + 464 #0 $tVėjas + 464 #0 $tLietus", "B1 | B1 B2 | B1 B3"),
        ("Vėjas + 464 #0 $tVėjas + 464 #0 $tLietus", "B1 | B1 B2 | B1 B3"),
        ("Vėjas$eir kiti apsakymai + 500 10 $aVėjas", "B1 | B1 B2 | B3"),
        ("Wind$aRain + 454 #1 $tVėjas + 454 #1 $tLietus", "B1 B2 | B1 B3"),
        ("Wind$aRain + 454 #1 $tLietus", "B1 | B1 | B2 | B3"),
    ],
)
def test_a_volume_embodies_each_of_its_works(volume, works):
    assert grouped(f"{volume} + {VALE}", f"Vėjas + {VALE}", f"Lietus + {VALE}").works == works


def test_two_expressions_of_one_work_make_no_third():
    fields = "101 0# $alit$afre\n200 1# $aVėjas\n507 0# $3E1$3W1$aLe vent$mLietuvių\n507 0# $3E2$3W1$aLe vent$mPrancūzų"
    found = grouped(fields.replace("\n", " + "))
    assert [[each.anchor for each in work.expressions] for work in found.groups] == [["auth/E1", "auth/E2"]]
    graph = Graph(fields)
    assert graph.has("?this dcterms:language language:lit, language:fre")
    assert not graph.has("?expression lrmer:E3A6 ?language")


def test_a_record_of_too_many_works_is_cut_short_with_a_notice():
    draft = draft_of("\n".join(["200 1# $aDainos", *(f"464 #0 $tRuduo {n}" for n in range(400))]))
    assert (len(draft.claims), [notice.rule for notice in draft.notices]) == (301, ["too-many-works"])
