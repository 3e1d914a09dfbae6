import pytest

from tests.notation import record
from unimarc.isbd import isbd

SERIAL = record("= nas J1\n011 ## $a1392-0340\n200 1# $aGirios$emokslo darbai$fMiškų institutas\n210 ## $aKaunas")
BOOK = record("= nam K1\n200 1# $aMiško istorija$estudija$fOna Eglė\n210 ## $aVilnius$cŠaka$d2017")


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        (
            "200 1# $aTides$dMarées$ea guide$fAnn Lee$gdrawings by Bo Ray\n205 ## $a2nd ed.$frevised by Cy Fox\n"
            "210 ## $aHull$aLeeds$cQuay$d1999$eYork$gInk Ltd\n215 ## $a90 p.$cill.$d21 cm$e1 map\n"
            "225 2# $aSea books$x0028-0836$v4\n225 2# $aGuides\n320 ## $aIndex\n300 ## $aCover title\n"
            "330 ## $aA summary\n316 ## $aTorn\n010 ## $a0-14-143984-X$bpbk.$d£5",
            "Tides = Marées : a guide / Ann Lee ; drawings by Bo Ray. – 2nd ed. / revised by Cy Fox. – "
            "Hull ; Leeds : Quay, 1999 (York : Ink Ltd). – 90 p. : ill. ; 21 cm + 1 map. – "
            "(Sea books, ISSN 0028-0836 ; 4) (Guides). – Cover title. – Index. – ISBN 0-14-143984-X (pbk.) : £5.",
        ),
        ("200 1# $aEbb$aFlow$fAnn Lee$cSand$fBo Ray", "Ebb ; Flow / Ann Lee. Sand / Bo Ray."),
        ("200 1# $aAtlas$hVol. 2$iCoasts$bMap", "Atlas. Vol. 2, Coasts [Map]."),
        ("200 1# $aAtlas$iCoasts$b[Map]", "Atlas. Coasts [Map]."),
        ("200 1# $a\x98The \x9ctides /$fAnn Lee$f= Anne Lee\n210 ## $aHull :$cQuay,$d1999.",
         "The tides / Ann Lee = Anne Lee. – Hull : Quay, 1999."),
        ("200 1# $aWhy tides?\n215 ## $a9 p.\n300 ## $aRare", "Why tides? – 9 p. – Rare."),
        ("200 1# $aTides\n214 #0 $aHull$cQuay$d2020\n214 #3 $aYork$cInk\n214 #2 $aHull$cQuay$d2020",
         "Tides. – Hull : Quay, 2020 (York : Ink)."),
        ("210 ## $d1999", "1999."),
        ("", ""),
    ],
)  # fmt: skip
def test_areas_and_their_punctuation(fields, expected):
    assert str(isbd(record(f"= nam B1\n{fields}"))) == expected


@pytest.mark.parametrize(
    ("link", "host", "expected"),
    [
        ("$1001J1$12001#$v2021, Nr. 1, p. 47-49", SERIAL, "Girios. – ISSN 1392-0340. – 2021, Nr. 1, p. 47-49."),
        ("$1001K1$12001#$vp. 42-56", BOOK, "Miško istorija / Ona Eglė. – Vilnius : Šaka, 2017. – P. 42-56."),
        ("$1001K1$12001#$vKn. 1, p. 13", BOOK, "Miško istorija / Ona Eglė. – Vilnius : Šaka, 2017. – Kn. 1, p. 13."),
        ("$1011##$a1392-0340$12001#$aGirios$v2021, p. 4", None, "Girios. – ISSN 1392-0340. – 2021, p. 4."),
        ("$tMiškai$cKaunas$nŠaka$d1990$vp. 4", None, "Miškai. – Kaunas : Šaka, 1990. – P. 4."),
    ],
)
def test_an_article_is_followed_by_its_host(link, host, expected):
    article = record(f"= naa R1\n200 1# $aEglės$fJonas Ąžuolas\n215 ## $cIliustr.\n463 #1 {link}")
    assert str(isbd(article, host)) == f"Eglės / Jonas Ąžuolas. – Iliustr. // {expected}"


def test_a_volume_of_a_set_has_no_host():
    assert str(isbd(record("= nam B1\n200 1# $aCoasts\n461 #1 $tAtlas$v2"))) == "Coasts."
