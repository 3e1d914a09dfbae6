"""Which records share a work or an expression. Fields are separated by ` + `, and records are numbered B1, B2..."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mapping.works.grouping import blocks, group
from tests.mapping.works.catalogue import catalogue, decision, grouped, members_of

A = "700 #1 $3A1$aVale$bOna$4070"
OTHER = "700 #1 $3A2$aKern$bJon$4070"
BODY = "710 02 $3K1$aMiškų tarnyba$4070"
COMPOSER = "700 #1 $3A1$aVale$bOna$4230"
ORIGINAL = "101 0# $afre"
LITHUANIAN = "101 1# $alit$cfre"
BY_ONE, BY_TWO = "702 #1 $3T1$aPirma$4730", "702 #1 $3T2$aAntra$4730"
WORK = "nx#h W1 + 241 #1 $3A1$aVale, Ona$tLe vent + 441 #1 $3A1$aVale, Ona$tVėjas"


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("L'Étranger", "l’etranger."),
        ("≠NSB≠Le ≠NSE≠vent", "Vent (Le)"),
        ("Le vent$eroman", "Le vent : roman des âges farouches"),
        ("Le vent$etexte intégral", "Le vent$eune histoire du nord"),
        ("Le vent$eabrégé", "Le vent / Ona Vale"),
        ("Le vent = The wind", "Le vent$dThe wind$ea novel"),
        ("Candide ou l'optimisme", "Candide"),
        ("Cœur & raison", "Coeur et raison"),
        ("Crin-Blanc", "Crinblanc"),
        ("ВОЙНА И МИР$eроман", "Война и мир"),
        ("Ο Ζορμπάς", "Ζορμπας"),
        ("红楼梦", "红 楼 梦"),
        ("1984", "1984"),
        ("The hobbit$eor there and back again", "The hobbit, or, There and back again"),
        ("Le vent$ecomédie en 3 actes", "Le vent$ecomédie en trois actes et en prose"),
        ("Ветер$eв 2 т.", "Ветер"),
        ("nlm + Le vent", "Le vent"),
        ("Le vent", "Vėjas + 300 ## $aVersta iš: Le vent. Paris : Gallimard, 1950"),
        ("Le vent, roman", "Le vent"),
        ("Le vent [Texte imprimé] : roman", "Le vent"),
        ("Le vent$fOna Vale$gadaptation française de Jon Kern + 702 #1 $aKern$4010", "Le vent"),
        ("Le vent$hTome II", "Le vent, vol. 2"),
        ("Vėjas$eantroji knyga", "Vėjas$hKn. 2"),
    ],
)
def test_one_creators_titles_agree(one, other):
    assert grouped(f"{one} + {A}", f"{other} + {A}").works == "B1 B2"


@pytest.mark.parametrize(
    ("one", "other"),
    [
        *(
            (title, title)
            for title in ("Poems", "Œuvres complètes", "Eilėraščiai", "Kopoti raksti", "Письма", "鲁迅全集")
        ),
        *(
            (title, title)
            for title in ("Poésies de Ona Vale", "Vale", "Selected ghost stories", "[Be antraštės]", "T. 2")
        ),
        ("Le vent$eextraits", "Le vent"),
        ("Le vent$h1", "Le vent$h2"),
        ("Le vent$h1", "Le vent"),
        ("Le vent$v1", "Le vent$v2"),
        ("Le vent$e2019", "Le vent"),
        ("Vėjas$eromanas, 1 knyga", "Vėjas$eromanas, 2 knyga"),
        ("Le vent$erécit 1914-1918", "Le vent$erécit 1939-1945"),
        ("Tilly$econte de Noël", "Tilly$econte de Pâques"),
        ("Apie meilę + 702 #1 $aKern$4220", "Apie meilę + 702 #1 $aMoss$4220"),
        ("Le vent + 501 2# $aŒuvres", "Le vent"),
        ("nlm + Le vent + 135 ## $ago", "Le vent"),
        ("Vėjas + 500 10 $aLe vent", "Vėjas + 454 #1 $tLa bise"),
        ("[Vėjas = Le vent]", "[Vėjas = Le vent]"),
        ("Le vent ; La neige", "Le vent"),
        ("Le vent + 461 #1 $1001S1$12001#$v1", "Le vent + 461 #1 $1001S1$12001#$v2"),
        ("Le vent$eBook I", "Le vent$eBook II"),
        ("Le vent$iNord", "Le vent$iSud"),
        ("Le vent + 225 2# $aLe vent$v1", "Le vent + 225 2# $aLe vent$v2"),
        ("Le vent + 461 #1 $tSaisons$v1", "Le vent + 461 #1 $tSaisons$v2"),
        ("Le vent$eles origines", "Le vent$ela révolution"),
        ("Le vent$eroman", "Le vent$epièce en trois actes"),
        ("Le vent$eet autres nouvelles", "Le vent"),
        ("Algèbre$ecorrigés", "Algèbre"),
        ("Le vent", "Un vent"),
        ("Programming in C", "Programming in C++"),
        ("Le vent + 105 ## $aa###t###000yy", "Le vent"),
        ("Le vent$bManga", "Le vent"),
        ("Le vent [Images animées]", "Le vent"),
        ("Le vent + 702 #1 $aKern$4010", "Le vent"),
        ("Le vent$fd'après le roman de Ona Vale", "Le vent"),
        ("Le vent + 701 #1 $aKern$4070", "Le vent"),
        ("Le vent + 503 1# $aExposition$j1983", "Le vent + 503 1# $aExposition$j1990"),
        ("Vėjas + 454 #1 $tLe vent", "Vėjas + 454 #1 $tLa bise"),
        ("ngm + Le vent", "Le vent"),
        ("ncm + Le vent", "Le vent"),
        ("nem + Kaunas", "nem + Kaunas"),
        ("nkm + Le vent", "nkm + Le vent"),
        ("naa + Savaitės komentaras", "naa + Savaitės komentaras"),
        ("ncm + Sonate en ut majeur", "ncm + Sonate en ut majeur"),
        ("Versai + 500 10 $aWorks", "Eilės + 500 10 $aWorks"),
        ("Le vent + 500 10 $aLe vent$lExtrait", "Le vent + 500 10 $aLe vent"),
    ],
)
def test_one_creators_titles_stay_apart(one, other):
    assert grouped(f"{one} + {A}", f"{other} + {A}").works == "B1 | B2"


SHARED = {
    "454": (f"Le vent + {A}", f"Vėjas + 454 #1 $tLe vent + {A}"),
    "454 embedded": (f"Le vent + {A}", f"Vėjas + 454 #1 $12001#$aLe vent + {A}"),
    "454 by number alone": ("Poèmes", "Eilėraščiai + 454 #1 $1001B1"),
    "453": (f"Le vent + 453 #1 $tVėjas + {A}", f"Vėjas + {A}"),
    "note": (f"Le vent + {A}", f'Vėjas + 300 ## $aTrad. de : "Le vent" / Ona Vale + {A}'),
    "note in Lithuanian": (f"Le vent + {A}", f"Vėjas + 304 ## $aOrig. antr.: Le vent + {A}"),
    "500": (f"{ORIGINAL} + Le vent + {A}", f"{LITHUANIAN} + Vėjas + 500 10 $aLe vent$mLietuvių + {A}"),
    "500 of a classic": (f"Essais + 500 10 $aEssais + {A}", f"{LITHUANIAN} + Esė + 500 10 $aEssais + {A}"),
    "500 of an anonymous work": ("Beowulf + 500 11 $aBeowulf", f"{LITHUANIAN} + Beovulfas + 500 11 $aBeowulf"),
    "500 with an opus": (
        f"ncm + Mėnesiena + 500 10 $aSonatas$rpiano$sop. 27 + {COMPOSER}",
        f"njm + Clair de lune + 500 10 $aSonatas$rpiano$sOp.27 + {COMPOSER}",
    ),
    "500 $3": ("Vienas + 500 10 $3W9$aLe vent", "Kitas + 500 10 $3W9$aLe vent"),
    "579": ("Poèmes + 579 ## $3W9", "Poésies + 579 ## $3W9"),
    "an ISBN": ("Poèmes + 010 ## $a2-07-036002-4", "Poèmes + 010 ## $a2070360024"),
    "ISSN-L": ("nas + Girios + 011 ## $a0028-0836$f0028-0836", "nls + Girios online + 011 ## $a1476-4687$f0028-0836"),
    "an ISSN over the years": tuple(f"nas + Girios + 011 ## $a0028-0836 + 210 ## $d{n} + {BODY}" for n in (1950, 2001)),
    "451": ("Vėjas + 451 #1 $0B2$tVėjas", "Vėjas"),
    "a renamed translation": tuple(f"{title} + 454 #1 $tLe vent + {A} + {BY_ONE}" for title in ("Vėjas", "Audra")),
    "a whole scripture": (
        "101 1# $alit + Šventasis Raštas + 500 11 $aBiblija",
        "101 1# $afre + La Bible + 500 11 $aBiblija",
    ),
    "452": ("nas + Girios + 452 #1 $0B2", "nls + Girios (En ligne)"),
    "reordered authors": (f"Le vent + {A} + 701 #1 $3A2$aKern$4070", f"Le vent + {OTHER} + 701 #1 $3A1$aVale$4070"),
    "an uncoded second name": (f"Le vent + {A} + 701 #1 $aKern", f"Le vent + {A}"),
    "an illustrator": (f"Le vent + {A} + 702 #1 $aKern$4440", f"Le vent + {A}"),
}


@pytest.mark.parametrize("records", SHARED.values(), ids=SHARED)
def test_a_work_is_shared(records):
    assert grouped(*records).works == "B1 B2"


APART = {
    "anonymous": ("Le vent", "Le vent"),
    "two creators": (f"Le vent + {A}", f"Le vent + {OTHER}"),
    "a commentary": (f"Le vent + {A}", f"Le vent + {OTHER} + 701 #1 $3A1$aVale"),
    "a body's years": (f"Miškų būklė + 210 ## $d2019 + {BODY}", f"Miškų būklė + 210 ## $d2020 + {BODY}"),
    "serials": (f"nas + Girios + {BODY}", f"nas + Girios + {BODY}"),
    "a reused ISSN": ("nas + Girios + 011 ## $a0028-0836", "nas + Miškai + 011 ## $a0028-0836"),
    "an album and a single": ("njm + Vėjas + 700 #1 $aVale$4721$4230", "njm + Vėjas + 700 #1 $aVale$4721$4230"),
    "a box set and one of its films": ("ngm + Ona Vale + 451 #1 $0B2$tVėjas", "ngm + Vėjas + 451 #1 $0B1$tOna Vale"),
    "books of a Testament": tuple(
        f"101 1# $a{title} + 500 11 $aBible$iN.T." for title in ("lit + Matas", "eng + Acts")
    ),
    "parts under one number": tuple(f"{part} + 500 11 $3W9$aBible$i{part}" for part in ("Psaumes", "Genèse")),
    "a numbered cycle": tuple(f"{ORIGINAL} + {title} + 500 10 $3W9$aLes saisons + {A}" for title in ("Vent", "Neige")),
    "a remake": tuple(f"ngm + Vėjas + 700 #1 $aVale$4300 + 702 #1 $a{name}$4005" for name in ("Kern", "Moss")),
    "a cycle": tuple(f"{ORIGINAL} + {title} + 500 10 $aLes saisons + {A}" for title in ("Le vent", "La neige")),
    "a translated cycle": tuple(
        f"{LITHUANIAN} + {title} + 500 10 $aLes saisons + {A} + {BY_ONE}" for title in ("Vėjas", "Sniegas")
    ),
    "a series as the uniform title": (
        f"Les saisons + {A}",
        f"Vėjas + 225 2# $aLes saisons + 500 10 $aLes saisons + {A}",
    ),
    "a scripture": ("101 1# $alit + Psalmynas + 500 11 $aBiblija", "101 1# $afre + La Bible + 500 11 $aBiblija"),
    "a numbered scripture": ("Psaumes + 500 11 $3W9$aBible", "La Bible + 500 11 $3W9$aBible"),
    "volumes under one 500": tuple(f"Le vent$h{n} + 500 10 $3W9$aLe vent + {A}" for n in (1, 2)),
    "a film with its source's 500": ("Le vent + 500 10 $3W9$aLe vent", "ngm + Le vent + 500 10 $3W9$aLe vent"),
    "two work records": tuple(f"Le vent + 506 0# $3W{n}$aLe vent + {A}" for n in (8, 9)),
}


@pytest.mark.parametrize("records", APART.values(), ids=APART)
def test_works_stay_apart(records):
    assert grouped(*records).works == "B1 | B2"


def test_an_undifferentiated_name_is_no_evidence():
    found = grouped("nx#a A1 + 120 ## $aub + 200 #1 $aVale$bOna", f"Le vent + {A}", f"Le vent + {A}")
    assert found.works == "B1 | B2"


def test_a_record_that_fits_two_works_joins_neither():
    subtitles = ("$eles origines", "", "$ela révolution", "", "$eles origines")
    assert grouped(*(f"Le vent{subtitle} + {A}" for subtitle in subtitles)).works == "B1 B5 | B2 B4 | B3"


def test_nothing_chains_through_a_translation():
    found = grouped(
        f"Le vent$eroman + {A}", f"Vėjas + 454 #1 $tLe vent + {A}", f"Vėjas$epjesė + {A}", f"Le vent$eroman + {A}"
    )
    assert found.works == "B1 B2 B4 | B3"


def test_a_work_record_gathers_editions_by_its_variant_titles():
    found = grouped(WORK, f"Vėjas + {A}", f"Le vent + {A}", f"Vėjas + {OTHER}", f"ngm + Le vent + {A}")
    assert found.works == "B1 B2 W1 | B3 | B4"
    assert found.work("B1").anchor == "auth/W1"


def test_an_expression_has_the_work_of_its_record_whatever_others_say():
    found = grouped(
        WORK, "nx#h E1 + 242 #1 $3W1$aVale, Ona$tLe vent$mLietuvių", "Vėjas + 507 0# $3E1$3W2$aLe vent$mLietuvių"
    )
    assert (found.works, found.expressions) == ("B1 E1 W1", "B1 E1")
    assert [each.anchor for each in found.work("B1").expressions] == ["auth/E1"]


def test_an_expression_record_without_a_work_gets_one():
    (work,) = grouped("nx#f E1 + 230 ## $aBeowulf$mLietuvių", "Beovulfas + 500 11 $3E1$aBeowulf$mLietuvių").groups
    assert (work.anchor, work.label, [each.anchor for each in work.expressions]) == ("", "Beowulf", ["auth/E1"])


def test_a_500_does_not_make_two_translations_one_expression():
    editions = (f"Beovulfas + 500 11 $3E1$aBeowulf$mLietuvių + {by}" for by in (BY_ONE, BY_TWO))
    found = grouped("nx#f E1 + 230 ## $aBeowulf$mLietuvių", *editions)
    assert (found.works, found.expressions) == ("B1 B2 E1", "B1 | B2 | E1")


@pytest.mark.parametrize(
    ("one", "other", "expressions"),
    [
        ("101 0# $afre + Le vent", "101 0# $afra + Le vent + 205 ## $a2e éd. + 702 #1 $aKern$4080", "B1 B2"),
        (f"{LITHUANIAN} + Vėjas + {BY_ONE}", f"{LITHUANIAN} + Vėjas + {BY_ONE}", "B1 B2"),
        (f"{LITHUANIAN} + Vėjas + {BY_ONE}", f"{LITHUANIAN} + Vėjas + {BY_TWO}", "B1 | B2"),
        (f"{LITHUANIAN} + Vėjas$fVale$gvertė Pirma", f"{LITHUANIAN} + Vėjas$fVale$gvertė Antra", "B1 | B2"),
        (f"{LITHUANIAN} + Vėjas + 210 ## $cVaga", f"{LITHUANIAN} + Vėjas + 210 ## $cAlma", "B1 | B2"),
        (f"{LITHUANIAN} + Vėjas + 500 10 $aLe vent", f"{LITHUANIAN} + Audra + 500 10 $aLe vent", "B1 | B2"),
        ("Le vent", "nim + Le vent", "B1 | B2"),
        ("nim + Le vent + 702 #1 $aKern$4550", "nim + Le vent + 702 #1 $aMoss$4550", "B1 | B2"),
        ("Le vent", "Le vent$fOna Vale$gabrégé par Jon Kern + 702 #1 $aKern$4010", "B1 | B2"),
    ],
)
def test_expressions_of_one_work(one, other, expressions):
    found = grouped(f"{one} + {A}", f"{other} + {A}")
    assert (found.works, found.expressions) == ("B1 B2", expressions)
    labels = [each.label for each in found.work("B1").expressions]
    assert len(set(labels)) == len(labels)


def test_labels():
    translation = f"{LITHUANIAN} + Vėjas + 454 #1 $tLe Vent + {A} + {BY_ONE}"
    work = grouped(translation, translation, f"{ORIGINAL} + ≠NSB≠Le ≠NSE≠vent$eroman + {A}").work("B1")
    assert (work.label, work.sort) == ("Le vent", "vent")
    assert [each.label for each in work.expressions] == ["Vėjas (Lithuanian; Pirma)", "Le vent (French)"]
    assert "computed" in work.statements
    assert "uniform, original or variant title" in work.statements
    assert grouped(translation).work("B1").label == "Le Vent"
    assert grouped(f"{ORIGINAL} + Le vent + 500 10 $aLes saisons + {A}").work("B1").label == "Le vent"


@pytest.mark.parametrize(
    "adaptation",
    [
        "ngm + Le vent + 700 #1 $aMoss$4300 + 702 #1 $3A1$aVale$4100",
        f"Vėjas + 454 #1 $tLe vent + {OTHER} + 702 #1 $3A1$aVale$4100",
        f"Le vent + {A} + 702 #1 $aKern$4010",
        "ngm + La tempête + 500 10 $3W9$aLe vent",
    ],
)
def test_an_adaptation_is_linked_to_its_source(adaptation):
    found = grouped(f"Le vent + 500 10 $3W9$aLe vent + {A}", adaptation)
    assert (found.works, found.work("B1").sources, found.work("B2").sources) == ("B1 | B2", [], [0])


EDITIONS = (f"Le vent + {A}", f"Le vent + {A}", f"Le vent + {A}", f"ngm + Autre chose + {OTHER}")


@pytest.mark.parametrize(
    ("decisions", "works", "expressions"),
    [
        ([(1, "split", "B1 | B2 B3")], "B1 | B2 B3 | B4", "B1 | B2 B3 | B4"),
        ([(1, "split", "B1")], "B1 | B2 B3 | B4", "B1 | B2 B3 | B4"),
        ([(1, "split", "B1 | B2 B3", "expression")], "B1 B2 B3 | B4", "B1 | B2 B3 | B4"),
        ([(1, "merge", "B1 | B4")], "B1 B4 | B2 B3", "B1 | B2 B3 | B4"),
        ([(1, "merge", "B1 B2 B3 | B4")], "B1 B2 B3 B4", "B1 B2 B3 | B4"),
        ([(1, "merge", "B1 B2 B3 | B4", "expression")], "B1 B2 B3 B4", "B1 B2 B3 B4"),
        ([(1, "merge", "B1 B2 B3 | B4"), (2, "split", "B1 | B2 B3 B4")], "B1 | B2 B3 B4", "B1 | B2 B3 | B4"),
        ([(1, "split", "B1 | B2 B3"), (2, "merge", "B1 | B2 B3")], "B1 B2 B3 | B4", "B1 B2 B3 | B4"),
    ],
)
def test_decisions_beat_evidence_and_earlier_decisions(decisions, works, expressions):
    found = grouped(*EDITIONS, decisions=[decision(*each) for each in decisions])
    assert (found.works, found.expressions) == (works, expressions)


def test_a_split_takes_a_record_from_the_stub_that_it_links_to():
    found = grouped(*["Le vent + 507 0# $3E9$3W9$aLe vent"] * 3, decisions=[decision(1, "split", "B1 | B2 B3")])
    anchors = [(work.anchor, work.expressions[0].anchor) for work in found.groups]
    assert (found.works, anchors) == ("B1 | B2 B3", [("", ""), ("auth/W9", "auth/E9")])


RECORDS = st.tuples(
    st.sampled_from(["nam", "nam", "ngm", "nim"]),
    st.sampled_from(["Le vent", "Le vent$eles origines", "Le vent$ela fin", "Vėjas", "Poèmes", "Vėjas$aLe vent"]),
    st.sampled_from([ORIGINAL, LITHUANIAN]),
    st.sampled_from([A, A, OTHER, f"{OTHER} + 702 #1 $3A1$aVale$4100", BY_ONE]),
    st.sampled_from(
        [
            *(f"{BY_TWO}", "454 #1 $tLe vent", "454 #1 $0B1", "500 10 $aLe vent", "500 10 $3W1$aLe vent"),
            *("500 10 $3E1$aLe vent", "506 0# $3W2$aLe vent", "507 0# $3E1$3W2$aLe vent", "507 0# $3E2$3W1$aLe vent"),
        ]
    ),
).map(" + ".join)
AUTHORITIES = st.lists(st.sampled_from([WORK, "nx#h E1 + 242 #1 $3W1$aVale, Ona$tLe vent$mLietuvių"]), unique=True)
SIDES = st.permutations(["B1", "B2", "B3", "|"]).filter(lambda names: "|" in names[1:-1]).map(" ".join)
DECISIONS = st.lists(
    st.tuples(st.sampled_from(["merge", "split"]), SIDES, st.sampled_from(["work", "expression"])), max_size=2
)


@settings(derandomize=True, max_examples=120, deadline=None)
@given(st.lists(RECORDS, min_size=3, max_size=7), AUTHORITIES, DECISIONS)
def test_every_claim_has_one_place_and_every_anchor_one_group(records, authorities, decisions):
    found = grouped(*authorities, *records, decisions=[decision(n, *each) for n, each in enumerate(decisions)])
    assert sorted(place for work in found.groups for place in work.members) == list(range(len(found.members)))
    for work in found.groups:
        realised = [place for place in work.members if found.members[place].record != "auth/W1"]
        assert sorted(place for each in work.expressions for place in each.members) == realised
    everything = [each for work in found.groups for each in (work, *work.expressions)]
    anchors = [each.anchor for each in everything if each.anchor]
    assert len(set(anchors)) == len(anchors)
    assert {member.record for member in found.members if member.record.startswith("auth/")} <= set(anchors)
    assert all(each.anchor or each.label for each in everything)


def _outcome(members):
    works = group(members, [])

    def named(each):
        return [(members[place].record, members[place].slot) for place in each.members], each.anchor, each.label

    return [
        (named(work), list(map(named, work.expressions)), sorted(named(works[n]) for n in work.sources))
        for work in works
    ]


@settings(derandomize=True, max_examples=120, deadline=None)
@given(st.lists(RECORDS, min_size=2, max_size=7), AUTHORITIES)
def test_members_without_a_common_block_do_not_affect_each_other(records, authorities):
    members = members_of(catalogue(*authorities, *records))
    components = []
    for member in members:
        keys, joined = blocks(member), [member]
        for other in [each for each in components if each[0] & keys]:
            components.remove(other)
            keys, joined = keys | other[0], joined + other[1]
        components.append((keys, sorted(joined, key=members.index)))
    assert sorted(work for _, found in components for work in _outcome(found)) == sorted(_outcome(members))


def test_neither_a_common_title_nor_a_prolific_author_is_a_block():
    records = [f"Le vent + {A}", f"Le vent + {OTHER}", "Le vent", "Le vent", f"La neige + {A}", *[f"Poèmes + {A}"] * 2]
    keys = [key for member in members_of(catalogue(*records)) for key in blocks(member)]
    assert len(set(keys)) == len(keys)
