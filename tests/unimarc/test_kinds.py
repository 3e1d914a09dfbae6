import pytest

from tests.notation import marcxml, record
from tests.unimarc.samples import BOOKS, iso, numbers, only, raws, rules
from unimarc.errors import InputError

MARC_21 = "= nam M1\n008 000313s2000    nyu           000 1 eng\n100 1# $aChabon, Michael.\n245 10 $aSummerland"


@pytest.mark.parametrize(
    ("text", "kind", "noted"),
    [
        ("= n## 1\n100 ## $a20031121afrey50      ba0\n200 ## $aCamus", "authority", True),
        ("= nam 1\n100 ## $a20031121afrey50      ba0\n152 ## $aAFNOR\n215 ## $aAlger", "authority", True),
        ("= nx# 1\n100 ## $a20211014u        m  u0frey50      ba\n200 1# $aBerre", "bibliographic", True),
        ("= nx# 1\n200 1# $aBerre\n210 ## $aAix\n215 ## $a31 p.", "bibliographic", True),
        ("= nx# 1\n004 19810429\n250 ## $aChats", "authority", False),
        ("= nx# 1\n245 ## $aCamus$tŒuvres", "authority", False),
        ("= nam 1\n210 ## $aParis", "bibliographic", False),
        ("= na# 1\n004 B1\n252 ## $aBM$jR CAM", "holdings", False),
        ("= dx# 1", "authority", False),
        ("= dam 1", "bibliographic", False),
    ],
)
def test_the_content_outvotes_the_label(text, kind, noted):
    reading = only(marcxml(text))
    assert (reading.record.kind, "record-kind" in rules(reading), reading.kind_is_guess) == (kind, noted, False)


def test_nothing_to_go_by():
    assert only(marcxml("= d## 1")).kind_is_guess


def test_the_option_wins_but_a_contradiction_is_said():
    reading = only(iso(BOOKS[0]), kind="authority")
    assert (reading.record.kind, rules(reading)) == ("authority", {"record-kind"})


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (MARC_21, "MARC 21"),
        ("= nam 1\n245 10 $aSummerland", "MARC 21"),
        ("= nz# 1\n040 ## $aDLC\n100 1# $aChabon, Michael", "MARC 21"),
        ("= c0# FRBNF1\n100 ## $w.0..b.....$aCamus\n245 1# $aLa Chute", "INTERMARC"),
    ],
)
def test_other_formats_are_refused_by_name(text, name):
    with pytest.raises(InputError, match=f"not UNIMARC but {name};"):
        raws(marcxml(text))


def test_a_stray_marc_21_record_is_only_rejected():
    assert numbers(iso(record(MARC_21)) + iso(BOOKS[0])) == [None, "B1"]
