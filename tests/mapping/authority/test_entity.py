import pytest

from tests.mapping.graphs import Graph, draft_of

ISNI, OTHER_ISNI = "0000000121434842", "0000000368645393"


def graph(text):
    return Graph(text, "authority")


@pytest.mark.parametrize(("script", "label"), [("ba", "Tolstoj, Lev"), ("ca", "Толстой, Лев")])
def test_the_label_is_in_the_script_of_cataloguing(script, label):
    tolstoy = graph(f"""
        100 ## $a20200101afrey50      {script}0
        200 #1 $7{script}0yca0y$8frerus$aТолстой$bЛев
        200 #1 $7{script}0yba0a$8frerus$aTolstoj$bLev
    """)
    assert tolstoy.values("rdfs:label") == [label]
    assert tolstoy.values("lrmer:R13/lrmer:E9A8") == ["Cyrl", "Latn"]
    assert label not in tolstoy.values("skos:altLabel")
    assert tolstoy.has('?this lrmer:R13/lrmer:E9A2 "Tolstoj, Lev"@ru-Latn, "Толстой, Лев"@ru')


def test_the_language_of_cataloguing_is_not_forced_on_a_foreign_name():
    person = graph("100 ## $a20200101ality50      ba0\n101 ## $ajpn\n200 #1 $aMurakamis\n400 #1 $aMurakami")
    assert person.has('?this rdfs:label "Murakamis"@lt ; skos:altLabel "Murakami"')


def test_a_nomen_keeps_its_fragment_when_others_come_and_go():
    path = 'lrmer:R13 ?value . ?value lrmer:E9A2 "B" . ?this lrmer:R13'
    (nomen,) = graph("200 #0 $aA\n400 #0 $aB").values(path)
    assert graph("200 #0 $aB\n400 #0 $aC\n400 #0 $aA").values(path) == [nomen]


@pytest.mark.parametrize(
    ("fields", "links"),
    [
        (f"010 ## $6z02400$a{OTHER_ISNI}\n010 ## $6z01200$a{ISNI}", [ISNI]),
        (f"010 ## $6z02$a{OTHER_ISNI}\n010 ## $a{ISNI}", [ISNI]),
        (f"010 ## $a{ISNI}\n010 ## $a{OTHER_ISNI}", [ISNI]),
        (f"010 ## $y{OTHER_ISNI}\n010 ## $a{ISNI}$z{OTHER_ISNI}", [ISNI]),
        (f"010 ## $6z02400$a{OTHER_ISNI}", []),
        ("010 ## $a0000000121434843", []),
    ],
)
def test_which_isni_is_the_entitys(fields, links):
    person = graph(f"{fields}\n200 #1 $aTikras\n400 #1 $5e$6z02010$aSlapta")
    assert person.values("owl:sameAs") == [f"https://isni.org/isni/{isni}" for isni in links]
    assert person.draft.identifiers == [f"isni:{isni}" for isni in links]


def test_the_label_can_tell_a_character():
    assert draft_of("= nx#m A1\n200 #1 $aHolmes$bSherlock", "authority").identity.kind == "concept"


def test_a_subdivided_name_has_nothing_of_the_person():
    subject = graph(f"010 ## $a{ISNI}\n120 ## $abb\n200 #0 $aNapoléon$f1769-1821$zNelaisvė\n640 1# $f 1769")
    assert subject.values("a") == ["http://www.w3.org/2004/02/skos/core#Concept"]
    assert subject.values("owl:sameAs|skos:exactMatch|rdaad:P50121|rdaao:P50116|ul:undifferentiated") == []


@pytest.mark.parametrize(
    ("fields", "birth", "death"),
    [
        ("200 #0 $aMindaugas$fapie 1200-1263", ["ca. 1200"], ["1263"]),
        ("200 #0 $aPlaton$f0427-0347 av. J.-C.", ["-0426"], ["-0346"]),
        ("200 #0 $aA$f1906-1975\n640 1# $f 19061014 ", ["1906-10-14"], ["1975"]),
        ("200 #0 $aA$f1906-1975\n640 1# $f 19       ", ["1906"], ["1975"]),
        ("200 #0 $aA\n103 ## $a           19960603 ", [], ["1996-06-03"]),
        ("200 #0 $aA$f....-1996\n103 ## $a19960603", [], ["1996-06-03"]),
        ("200 #0 $aA\n103 ## $a19131028  19960603", ["1913-10-28"], ["1996-06-03"]),
        ("200 #0 $aA\n103 ## $a1913$b1996", ["1913"], ["1996"]),
        ("200 #0 $aA$factif 1850-1870\n640 3# $f 1850     $i 1870", [], []),
    ],
)
def test_life_dates(fields, birth, death):
    person = graph(fields)
    assert (person.values("rdaad:P50121"), person.values("rdaad:P50120")) == (birth, death)


def test_an_event_with_no_property_is_a_note():
    work = graph("231 ## $aFaust\n640 0# $0Révision$dParis$f 1859     $i 1860     ")
    assert work.values("lrmer:E1A2") == ["Révision: Paris, 1859/1860"]


def test_unknown_and_several_are_no_countries():
    person = graph("102 ## $aXX$aZZ\n200 #0 $aA")
    assert (person.values("lrmer:R33"), person.draft.not_understood) == ([], [])


def test_an_area_has_a_box():
    place = graph("123 ## $dW0000900$eE0010500$fN0444500$gS0435900\n215 ## $aSritis")
    assert place.values("schema:geo/schema:box") == ["-43.983333 -0.15 44.75 1.083333"]


@pytest.mark.parametrize(
    "field", ["123 ## $de1900000$fn0100000", "051 ## $aT-034.524.680-2", "017 7# $a0000-0002-8038-7221$2orcid"]
)
def test_a_wrong_value_is_counted_and_not_stated(field):
    entity = graph(f"{field}\n215 ## $aVieta")
    assert entity.draft.not_understood
    assert entity.values("schema:latitude|dcterms:identifier|owl:sameAs") == []


def test_a_reference_record_is_no_entity():
    signpost = graph("= ny#a R1\n200 #1 $aKacew$bRomain\n310 0# $aVoir$bGary, Romain\n500 #1 $3A1$aGary$bRomain")
    assert signpost.draft.identity is None
    assert signpost.has('?record rdfs:label "Kacew, Romain" ; rdfs:comment "Voir Gary, Romain" ; rdfs:seeAlso <A1>')
    assert not signpost.has("?this ?any ?thing")


def test_a_deleted_record_names_its_successors_and_links_to_nothing_else():
    draft = draft_of("= dx#a A1\n200 #1 $aA\n500 #1 $3X$aX\n835 ## $3A2$bB, C (1900-1980)$3A3$bD$bE", "authority")
    successors = [draft.references[place] for place in draft.successors]
    assert successors == draft.references
    assert [(each.numbers, each.identity.heading) for each in successors] == [
        (("A2",), "b c"),
        (("A3",), "d"),
        ((), "e"),
    ]


@pytest.mark.parametrize(
    ("heading", "text"),
    [
        ("200 #1 $aVolskis$bRafailas$f1938-2007", "Volskis, Rafailas (1938-2007)"),
        ("210 02 $aAkademija$bInstitutas", "Akademija. Institutas"),
        ("250 ## $aKatės$xElgsena", "Katės -- Elgsena"),
    ],
)
def test_836_spells_the_key_of_the_heading_it_replaces(heading, text):
    (replaced,) = draft_of(f"{heading[:7]}$aNew\n836 ## $b{text}", "authority").replaces
    assert replaced.heading == draft_of(heading, "authority").identity.heading
