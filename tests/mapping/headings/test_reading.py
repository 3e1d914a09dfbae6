import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mapping.headings import read_heading, reference, subject_references
from mapping.options import MappingOptions
from tests.notation import field
from unimarc.record import Field

PLAIN, KOHA = MappingOptions(), MappingOptions(profiles=("koha",))


def authority(line):
    return read_heading(field(line), True)


def bibliographic(line):
    return read_heading(field(line))


@pytest.mark.parametrize(
    ("line", "kind", "label"),
    [
        ("200 #1 $aStoker$bBram$f1847-1912", "person", "Stoker, Bram (1847-1912)"),
        ("200 #1 $aEco,$b, Umberto$f <1932-2016>", "person", "Eco, Umberto (1932-2016)"),
        ("200 #0 $aNapoléon$dI$f1769-1821$cempereur", "person", "Napoléon I (1769-1821 ; empereur)"),
        ("200 #0 $aJėzus Kristus$xGimimas", "concept", "Jėzus Kristus -- Gimimas"),
        ("210 02 $aAkademija.$bInstitutas$cVilnius", "body", "Akademija. Institutas (Vilnius)"),
        ("210 12 $aKongresas$d(3 ;$f1999 ;$eKaunas)", "body", "Kongresas (3 ; 1999 ; Kaunas)"),
        ("215 ## $aVilnius", "place", "Vilnius"),
        ("216 ## $aNonesuch$cmarque", "concept", "Nonesuch (marque)"),
        ("220 ## $aRadvilos$cgiminė", "family", "Radvilos (giminė)"),
        ("223 ## $aHolmes$bSherlock", "concept", "Holmes, Sherlock"),
        ("200 #0 $aDracula$cpersonnage fictif", "concept", "Dracula (personnage fictif)"),
        ("230 ## $aKvartetai$rstyginiai$sNr. 3$uD-dur", "work", "Kvartetai, styginiai, Nr. 3, D-dur"),
        ("230 ## $aBiblia$iPsalmi$mlietuvių", "expression", "Biblia. Psalmi. lietuvių"),
        ("231 ## $aDracula$cfilm$d1931", "work", "Dracula (film ; 1931)"),
        ("232 ## $aDracula$cfilm$lVersion restaurée", "expression", "Dracula (film). Version restaurée"),
        ("240 ## $aZola$bÉmile$f1840-1902$tNana", "work", "Zola, Émile (1840-1902). Nana"),
        ("240 ## $1200#1$aZola$bÉ.$1230##$aNana$manglais", "expression", "Zola, É. Nana. anglais"),
        ("241 #0 $aZola, Émile. Nana", "work", "Zola, Émile. Nana"),
        ("243 #1 $aPortugal$tLeis$f1987", "work", "Portugal. Leis (1987)"),
        ("245 ## $1200#0$aMaironis$12351#$aRaštai", "work", "Maironis. Raštai"),
        ("250 ## $aVampires$aDans la littérature", "concept", "Vampires -- Dans la littérature"),
        ("260 ## $aUnited States$dMontgomery$f1990", "place", "United States, Montgomery"),
    ],
)
def test_kind_and_label(line, kind, label):
    identity = authority(line).identity
    assert (identity.kind, identity.label) == (kind, label)


def test_a_field_with_nothing_in_it_is_no_heading():
    assert bibliographic("700 #1 $a $4070") is None


def test_non_sorting_words_are_shown_but_not_sorted():
    identity = authority("230 ## $a\x98La \x9cpeste").identity
    assert (identity.label, identity.sort) == ("La peste", "peste")


def test_one_name_has_one_key_however_it_is_written():
    names = [
        bibliographic("700 #1 $aStoker$bBram$f1847-1912"),
        bibliographic("600 #1 $aSTOKER,$bBram,$f(1847-1912)"),
        bibliographic("700 #1 $aStoker, Bram, 1847-1912"),
        authority("241 #1 $aStoker, Bram (1847-1912)$tDracula").names[0],
    ]
    assert {(name.identity.heading, name.identity.dates) for name in names} == {("stoker bram", "1847/1912")}


def test_subdivisions_typed_into_one_subfield_have_the_same_key():
    assert bibliographic("606 ## $aKatės -- Elgsena").identity == bibliographic("606 ## $aKatės$xElgsena").identity


@pytest.mark.parametrize(
    ("line", "tag"),
    [
        ("400 #1 $7ba0yca0y$8litrus$aМураками", "ru"),
        ("200 #1 $7ba0yba0a$8litjpn$aMurakami", "ja-Latn"),
        ("700 #1 $7ba0yba0y$8freara$aالصوص", "ar"),
        ("200 #1 $8fre   $aGlenville", ""),
        ("240 ## $1200#1$8litces$aDvořák$1230##$8litlit$aSimfonijos", "lt"),
    ],
)
def test_language_and_script(line, tag):
    assert authority(line).identity.language == tag


@pytest.mark.parametrize(
    ("line", "is_authority", "own", "work", "names"),
    [
        ("241 #1 $3P1$aA, B$tT", True, "", None, ["P1"]),
        ("241 #1 $3P1$aA, B$3P2$aC, D$tT", True, "", None, ["P1", "P2"]),
        ("241 ## $1001P1$1200#1$aA$1231##$aT", True, "", None, ["P1"]),
        ("242 #1 $3W1$aA, B$tT$mL", True, "", "W1", [""]),
        ("242 ## $1001W1$1200#1$aA$1232##$aT$mL", True, "", "W1", [""]),
        ("242 ## $3W1$1001P1$1200#1$aA$1232##$aT$mL", True, "", "W1", ["P1"]),
        ("232 ## $3W1$aT$mL", True, "", "W1", []),
        ("541 #1 $3W1$aA, B$3P2$aC, D$tT", True, "W1", None, ["", "P2"]),
        ("507 0# $3E1$3W1$aT$nMuzika", False, "E1", "W1", []),
        ("576 ## $3W1$1001P1$1200#1$aA$1231##$aT", False, "W1", None, ["P1"]),
        ("577 ## $3E1$1001W1$1241##$1001P1$1200#1$aA$1231##$aT$1232##$nNatos", False, "E1", "W1", ["P1"]),
        ("604 ## $1700#1$3P1$aA$150000$3W1$aT", False, "W1", None, ["P1"]),
    ],
)
def test_whose_number_it_is(line, is_authority, own, work, names):
    heading = read_heading(field(line), is_authority)
    assert heading.number == own
    assert (heading.work and heading.work.number) == work
    assert [name.number for name in heading.names] == names


def test_a_bibliographic_preferred_title_names_the_work():
    identity = bibliographic("500 11 $aThe power and the glory$mfrançais$k1995").identity
    assert (identity.kind, identity.label) == ("work", "The power and the glory")


def test_koha_number_comes_first_and_only_under_its_profile():
    heading = bibliographic("700 #1 $311909498$914639$aKaufmann")
    assert reference(heading, KOHA).numbers == ("14639", "11909498")
    assert reference(heading, PLAIN).numbers == ("11909498",)


def test_a_number_that_koha_repeats_at_the_end_is_the_whole_headings():
    heading = bibliographic("600 ## $aDietrich$312013957$9308508$xEntretiens$9308508")
    assert (heading.number, heading.local_number, heading.parts) == ("12013957", "308508", ())


@pytest.mark.parametrize(
    ("written", "number"), [("LNB:I+4;=rE [Vardas (1946-)]", "LNB:I+4;=rE"), ("000", ""), ("|", "")]
)
def test_what_is_no_part_of_a_number(written, number):
    assert bibliographic(f"700 #1 $3{written}$aVardas").number == number


def test_a_code_of_bnf_is_no_koha_number():
    assert reference(authority("550 ## $920$aDaržovės"), KOHA).numbers == ("20",)
    assert reference(authority("510 02 $314001460$7ba0yba0y$920$aSociété"), KOHA).numbers == ("14001460",)


def test_a_reference_carries_isni_and_life_dates():
    link = reference(bibliographic("700 #1 $oISNI 0000 0001 2122 2356$aStoker$f1847-1912"), PLAIN)
    assert link.identifiers == ("isni:0000000121222356",)
    assert "<https://isni.org/isni/0000000121222356>" in link.statements
    assert '"1847"^^' in link.statements


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (
            "600 #1 $3P$aHugo$3S$xCritique$3G$yFrance$3F$jRevues",
            [
                ("concept", "Hugo -- Critique -- France -- Revues", ()),
                ("person", "Hugo", ("P",)),
                ("concept", "Critique", ("S",)),
                ("place", "France", ("G",)),
            ],
        ),
        (
            "606 ## $3A$aFemmes$xTravail$3B$yMaroc",
            [
                ("concept", "Femmes -- Travail -- Maroc", ()),
                ("concept", "Femmes -- Travail", ("A",)),
                ("place", "Maroc", ("B",)),
                ("concept", "Femmes", ("A",)),
            ],
        ),
        (
            "606 ## $aFemmes$3A$xTravail$3B",
            [("concept", "Femmes -- Travail", ()), ("concept", "Femmes", ("A",)), ("concept", "Travail", ("B",))],
        ),
        (
            "600 #1 $aHugo$3S$xCritique",
            [("concept", "Hugo -- Critique", ()), ("concept", "Critique", ("S",)), ("person", "Hugo", ())],
        ),
        ("606 ## $aFemmes$xTravail$3W", [("concept", "Femmes -- Travail", ("W",)), ("concept", "Femmes", ("W",))]),
        (
            "604 ## $1700#1$3P$aHugo$150000$3W$aCromwell$3S$xCritique",
            [
                ("concept", "Hugo. Cromwell -- Critique", ()),
                ("work", "Hugo. Cromwell", ("W",)),
                ("concept", "Critique", ("S",)),
            ],
        ),
        ("606 ## $3A$3B$aFemmes$xTravail", [("concept", "Femmes -- Travail", ("A",)), ("concept", "Femmes", ("A",))]),
        (
            "600 #0 $3P$aRembrandt$399999999$xHommages",
            [("concept", "Rembrandt -- Hommages", ()), ("person", "Rembrandt", ("P",))],
        ),
        (
            "606 ## $3A$aCor$3LOST$3B$xMéthodes",
            [("concept", "Cor -- Méthodes", ()), ("concept", "Cor", ("A",)), ("concept", "Méthodes", ("B",))],
        ),
        ("606 ## $aFemmes$xTravail", [("concept", "Femmes -- Travail", ())]),
    ],
)
def test_a_number_covers_a_subject_from_where_it_stands(line, expected):
    links = subject_references(bibliographic(line), PLAIN)
    assert [(link.identity.kind, link.identity.label, link.numbers) for link in links] == expected


@settings(derandomize=True, max_examples=400, deadline=None)
@given(
    st.sampled_from(["200", "210", "240", "241", "242", "232", "541", "600", "606", "642"]),
    st.lists(
        st.tuples(
            st.sampled_from(["", *"abfmtxy1379o8"]),
            st.sampled_from(["", " ", "A", "(", "1900-", "200 1", "231  ", "0017", "12", "\x98x\x9c", "--", "é\x01"]),
        ),
        max_size=8,
    ),
)
def test_any_subfields_give_a_clean_label(tag, subfields):
    if heading := read_heading(Field(tag, "  ", subfields), True):
        for link in subject_references(heading, KOHA):
            assert link.identity.label.isprintable()
            assert link.identity.label or link.numbers
