import pytest

from mapping.bibliographic.citations import read_location
from tests.mapping.graphs import Graph
from tests.notation import field
from tests.sites import Library
from unimarc.record import Record

WORK = "lrmer:R3i/lrmer:R2i"


@pytest.mark.parametrize("technique", ["$0B2$tGirios", "$1001B2$12001#$aGirios"])
@pytest.mark.parametrize(
    ("tags", "pattern"),
    [
        ("430 431 432 433 434 435 436 437", f"?this {WORK}/lrmer:R19i <B2/work>"),
        ("440 441 442 443 444 445 446 448", f"?this {WORK}/lrmer:R19 <B2/work>"),
        ("422 425", f"?this {WORK}/lrmer:R20 <B2/work>"),
        ("421 424", f"?this {WORK}/lrmer:R20i <B2/work>"),
        ("454", "?this lrmer:R3i/lrmer:R24 <B2/expression>"),
        ("453", "?this lrmer:R3i/lrmer:R24i <B2/expression>"),
        ("455", "?this lrmer:R27i <B2>"),
        ("456", "?this lrmer:R27 <B2>"),
        ("410 461", '?this lrmer:R26i <B2> . <B2> rdfs:label "Girios"'),
        ("411 464", "?this lrmer:R26 <B2>"),
        ("470", f"?this {WORK}/lrmer:R12 <B2>"),
    ],
)
def test_the_field_describes_the_target(tags, pattern, technique):
    assert [tag for tag in tags.split() if not Graph(f"{tag} #0 {technique}").has(pattern)] == []


@pytest.mark.parametrize(
    ("label", "tag", "predicate"),
    [
        ("naa2", "463", "lrmer:R26i"),
        ("nam1", "463", "lrmer:R26"),
        ("nas ", "463", "lrmer:R26"),
        ("nam0", "463", "rdau:P60313"),
        ("nam1", "462", "lrmer:R26"),
        ("nam2", "462", "lrmer:R26i"),
    ],
)
def test_the_levels_tell_part_from_whole(label, tag, predicate):
    assert Graph(Record(f"00000{label}", [field(f"{tag} #1 $0B2")])).has(f"?this {predicate} <B2>")


def test_a_target_without_a_number_is_cited_and_gets_no_stub():
    graph = Graph("470 #1 $1010##$a2-07-036002-4$12001#$aGirios$fT. Vale$1210##$aVilnius$cVaga$d1991$1700#1$3A9$aVale")
    assert "Girios / T. Vale. – Vilnius : Vaga, 1991. – ISBN 9782070360024" in graph.values("rdau:P60288")
    assert [(each.optional, each.identifiers) for each in graph.draft.references] == [(True, ("isbn:9782070360024",))]
    assert not graph.draft.roles


def test_real_linking_fields():
    assert Graph("430 #1 $aPolicy analysis,$xISSN 0098-2067").has(
        '?this rdau:P60576 "Policy analysis. – ISSN 0098-2067"'
    )
    assert Graph("488 ## $1Le demi-monde / A. Dumas").values("rdau:P60313") == ["Le demi-monde / A. Dumas"]
    assert Graph("461 #1 $912$0B2", profiles=("koha",)).draft.references[0].numbers == ("12", "B2")
    assert Graph("445 #1 $tGirios", profiles=("libis-older",)).values("rdau:P60503") == ["Girios"]
    assert Graph("447 #1 $tGirios").values("rdau:P60504|ul:mergedWith") == []


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("2021, rugpj. 10, p. 4", ("2021", "", "", "4")),
        ("2017, Nr. 5 (gegužė), p. 33-34", ("2017", "", "5", "33-34")),
        ("Vol. 27, no. 1 (2016), p. 13–22", ("2016", "27", "1", "13-22")),
        ("2021, Nr. 7/8, p. 4-5, 32-33", ("2021", "", "7/8", "4-5, 32-33")),
        ("[Nr.] 94 (2017 [i.e. 2018]), p. 6-12", ("2018", "", "94", "6-12")),
        ("2021, liep. 28, priedas „Nr. 1 1918“, p. 1, 3", ("2021", "", "", "1, 3")),
        ("Kn. 1, p. 1913-1920", ("", "1", "", "1913-1920")),
        ("Iss. 2004 (2021), P. XI-XV", ("2021", "", "2004", "XI-XV")),
        ("2003, № 5, С. 35-86", ("2003", "", "5", "35-86")),
        ("2019, saus. 8, p. 3", ("2019", "", "", "3")),
        ("įr. 2", ("", "", "", "")),
    ],
)
def test_a_location_in_a_host(text, parts):
    assert read_location(text) == parts


def test_links_reach_the_work_and_expression_of_a_loaded_target(tmp_path):
    library = Library(tmp_path)
    library.load("""
        = nas S1
        011 ## $a0028-0836
        200 1# $aGirios
        = nas S2
        200 1# $aMūsų girios
        430 #1 $tGirios$x0028-0836
        440 #1 $tMiškai$x0032-9304
        = nam B1
        101 0# $afre
        200 1# $aLa peste
        = nam B2
        101 1# $alit$cfre
        200 1# $aMaras
        454 #1 $0B1$tLa peste
    """)
    assert library.says(
        f"<bib/S2#about> rdau:P60576 <bib/S1#about> ; {WORK}/lrmer:R19i/lrmer:R2/lrmer:R3 <bib/S1#about>"
    )
    assert library.says("<bib/B2#about> lrmer:R3i/lrmer:R24/lrmer:R3 <bib/B1#about>")
    assert not library.says("?work lrmer:R19 ?other")
