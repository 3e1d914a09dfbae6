import pytest

from tests.mapping.graphs import Graph, draft_of

DATES = [
    "rdamd:P30011",
    "rdamd:P30009",
    "rdamd:P30010",
    "ul:lastDate",
    "ul:dateOfOriginal",
    "ul:notBefore",
    "ul:notAfter",
]


@pytest.mark.parametrize(
    ("coded", "expected"),
    [
        ("d2019    ", {"rdamd:P30011": "2019"}),
        ("a19819999", {"rdamd:P30011": "1981"}),
        ("b19851998", {"rdamd:P30011": "1985", "ul:lastDate": "1998"}),
        ("g20029999", {"rdamd:P30011": "2002"}),
        ("e19901599", {"rdamd:P30011": "1990", "ul:dateOfOriginal": "1599"}),
        ("f19001910", {"ul:notBefore": "1900", "ul:notAfter": "1910"}),
        ("d196     ", {"ul:notBefore": "1960", "ul:notAfter": "1969"}),
        ("j20210810", {"rdamd:P30011": "2021-08-10"}),
        ("j202108  ", {"rdamd:P30011": "2021-08"}),
        ("j20211340", {"rdamd:P30011": "2021"}),
        ("k19901992", {"rdamd:P30011": "1990", "rdamd:P30010": "1992"}),
        ("u1990    ", {}),
        ("d0000    ", {}),
        ("d[sd]    ", {}),
    ],
)
def test_the_type_of_date_says_what_the_dates_are(coded, expected):
    graph = Graph(f"100 ## $a20200101{coded}m  y0lity50      ba")
    assert {name: value for name in DATES for value in graph.values(name)} == expected


def test_a_manuscript_is_produced_and_not_published():
    graph = Graph("= nbm\n100 ## $a20200101d1750    m  y0lity50      ba\n210 ## $aVilnius")
    assert (graph.values("rdamd:P30009|rdamd:P30086"), graph.values("rdamd:P30011")) == (["1750", "Vilnius"], [])


def test_a_100_with_collapsed_blanks_gives_no_audience():
    assert not Graph("100 ## $a20210809d2021 y0lity50 ba").values("rdamo:P30305")


def test_214_tells_its_events_apart_and_unknowns_are_no_names():
    graph = Graph("214 #0 $a[S.l.]$c[s.n.]$d[ca 1900]\n214 #2 $cSodis\n214 #3 $cPollina\n214 #4 $d© 2009")
    assert graph.values("rdamd:P30111") == ["[S.l.] : [s.n.], [ca 1900]"]
    assert graph.values("rdamd:P30088|rdamd:P30176|rdamd:P30011") == []
    assert graph.has('?this rdamd:P30173 "Sodis" ; rdamd:P30175 "Pollina" ; rdamd:P30280 "© 2009"')


@pytest.mark.parametrize(
    ("fields", "label"),
    [
        ("200 1# $aRaštai$hT. 2$iDramos$fV. Krėvė", "Raštai. T. 2, Dramos"),
        ("200 1# $aVėjas$aLietus$fI. Vale$cSaulė", "Vėjas ; Lietus. Saulė"),
        ("200 1# $aMetai :$epoema /$fK. Donelaitis", "Metai"),
        ("200 1# $aAtlasas$iUpės$dAtlas$iRivers", "Atlasas. Upės"),
        ("200 1# $a$fAnon.\n517 1# $aOther", "Other"),
        ("001 B1", "[Untitled] B1"),
    ],
)
def test_the_label_is_the_title_proper(fields, label):
    assert draft_of(fields).identity.label == label


def test_the_label_has_a_sort_form_and_a_language_only_where_known():
    identity = draft_of("101 0# $afre\n200 1# $a\x98La \x9cpeste").identity
    assert (identity.label, identity.sort, identity.language) == ("La peste", "peste", "fr")
    assert draft_of("101 0# $arus\n200 1# $aVojna i mir").identity.language == "ru-Latn"
    assert draft_of("101 0# $alit$aeng\n200 1# $aVilnius").identity.language == ""
    assert draft_of("101 0# $alit$glat\n200 1# $aCarmina").identity.language == "la"


def test_parallel_titles_are_tagged_only_when_each_has_its_language():
    assert Graph("200 1# $aA$dB$dC$zeng$zger").has('?this rdamd:P30203 "B"@en, "C"@de')
    assert Graph("200 1# $aA$dB$dC$zger").has('?this rdamd:P30203 "B", "C"')


@pytest.mark.parametrize(
    ("fields", "content", "media", "carrier"),
    [
        ("= nam\n215 ## $a186 p.", "1020", "1007", "1049"),
        ("= nam\n215 ## $a1 sheet", "1020", "1007", None),
        ("= nas\n135 ## $adr", "1020", "1003", "1018"),
        ("= naa\n182 #0 $ab", "1020", "1003", None),
        ("= njm\n126 ## $aagb", "1011", "1001", "1004"),
        ("= ncm", "1010", "1007", None),
        ("= ngm", "1023", None, None),
        ("= nlm\n181 #0 $ad#$bbxx", "1011", "1003", None),
        ("= nam\n181 ## $csti\n181 ## $ctxt", "1020", "1007", None),
        ("= nmm", None, None, None),
    ],
)
def test_types_come_from_the_codes_else_from_the_label(fields, content, media, carrier):
    graph = Graph(fields)
    found = [graph.values(path) for path in ("lrmer:R3i/rdaeo:P20001", "rdamo:P30002", "rdamo:P30001")]
    assert [[iri[-4:] for iri in iris] for iris in found] == [
        [code] if code else [] for code in (content, media, carrier)
    ]


def test_what_is_true_of_one_edition_stays_off_the_shared_expression_and_work():
    plain = draft_of("101 0# $afre\n200 1# $aLa peste\n700 #1 $aCamus$4070")
    edition = draft_of(
        "100 ## $a20200101d2019    e  y0frey50      ba\n101 0# $afre$deng\n105 ## $aa   j   001yy\n181 ## $ctxt\n"
        "181 ## $csti\n200 1# $aLa peste\n700 #1 $aCamus$4070\n330 ## $aWith a dossier for schools.\n"
        "608 ## $aSchool editions\n702 #1 $aVale$4340$4080$4440$4600$4220"
    )
    assert (edition.work, edition.expression) == (plain.work, plain.expression)


@pytest.mark.parametrize(
    ("written", "addresses"),
    [
        ("http://a.lt/x y.pdf ", ["http://a.lt/x%20y.pdf"]),
        ("www.a.lt", ["http://www.a.lt"]),
        ("http://a.lt/x ou http://b.lt/", ["http://a.lt/x", "http://b.lt/"]),
        ("javascript:alert(1)", []),
    ],
)
def test_addresses(written, addresses):
    assert Graph(f"856 4# $u{written}").values("schema:url") == addresses


def test_a_thumbnail_is_not_the_resource():
    graph = Graph("856 41 $uhttp://a.lt/cover.jpg\n856 42 $uhttp://a.lt/contents")
    assert (graph.values("schema:url"), graph.values("schema:thumbnailUrl")) == ([], ["http://a.lt/cover.jpg"])
