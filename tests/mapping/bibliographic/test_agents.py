import pytest

from tests.mapping.graphs import Graph

LEVELS = {"work": "lrmer:R3i/lrmer:R2i/", "expression": "lrmer:R3i/", "manifestation": "", "item": "lrmer:R4/"}
AUTHOR = "700 #1 $3A0$aCamus$4070\n"


def links(text):
    graph = Graph(text)
    return [
        f"{level} R{number}"
        for level, path in LEVELS.items()
        for number in (1, 5, 6, 7, 8, 9, 10, 11)
        if graph.has(f"?this {path}lrmer:R{number} <A1>")
    ]


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ("702 #1 $3A1$aVale$4070", ["work R5"]),
        ("700 #1 $3A1$aVale$4730", ["expression R6"]),
        ("700 #1 $3A1$aVale$4070$4440", ["work R5", "manifestation R1"]),
        ("701 #1 $3A1$aVale", ["work R5"]),
        ("700 #1 $3A1$4000", ["work R5"]),
        ("702 #1 $3A1$aVale", ["manifestation R1"]),
        ("701 #1 $3A1$aVale$4xyz", ["manifestation R1"]),
        ("703 #1 $3A1$aVale", ["item R1"]),
        ("702 #1 $3A1$aVale$4100", ["work R1"]),
        ("700 #1 $3A1$aVale$4330", ["work R1"]),
        ("700 #1 $3A1$aVale$4460\n701 #1 $3A2$aKita$4470", ["work R5"]),
        ("712 02 $3A1$aVaga$4610$4310", ["manifestation R8", "manifestation R9"]),
        ("702 #1 $3A1$aVale$4390$4110", ["item R10", "item R11"]),
        ("702 #1 $3A1$aVale$4290$5LNB:R 12", ["item R1"]),
        ("702 #1 $3A1$aVale$4600", ["work R5"]),
        (f"{AUTHOR}702 #1 $3A1$aVale$4600", ["manifestation R1"]),
        (f"= nim\n{AUTHOR}702 #1 $3A1$aVale$4230$4300", ["manifestation R1"]),
        (f"= ncm\n{AUTHOR}702 #1 $3A1$aVale$4230", ["work R5"]),
        ("= ngm\n702 #1 $3A1$aVale$4300", ["work R5"]),
    ],
)
def test_the_relator_picks_the_level(fields, expected):
    assert links(fields) == expected


def test_letters_after_a_code_are_the_voice_or_instrument():
    graph = Graph("= njm\n702 #1 $3A1$aVale$bOna$4721$4vso$rCarmen\n702 #1 $3A2$aKita$4545$4pbl")
    assert [role.relator for role in graph.draft.roles] == ["721", "545"]
    assert [iri[-3:] for iri in graph.values("rdau:P60537")] == ["pbl", "vso"]
    assert graph.values("ul:partPlayed") == ["Vale, Ona: Carmen"]


def test_an_unknown_relator_is_counted():
    assert Graph("702 #1 $aVale$4920").draft.not_understood == [("702", "4")]


def test_a_subject_with_5_is_the_items():
    graph = Graph("606 ## $3T1$aBookplates$5LNB:R 12")
    assert graph.has("?this lrmer:R4/dcterms:subject <T1>")
    assert not graph.has("?work lrmer:R12 ?subject")
