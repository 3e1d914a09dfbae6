import pytest

from tests.notation import field
from tests.unimarc.samples import BOOKS, fields, numbers, only, readings, rules
from unimarc.record import Field

CODED = "20200101d1956    m  y0frey50      ba"
DIALECTS = {
    "yaz": f"""00000nam  2200000   450 
001 B2
100    $a {CODED}
200 1  $a La Chute $e récit
461  1 $1 001B9 $1 2001  $a Œuvres $v 2
""",  # noqa: W291
    "marcedit": f"""=LDR  00000nam\\\\2200000\\\\\\450\\
=001  B2
=100  \\\\$a{CODED}
=200  1\\$aLa Chute$er{{eacute}}cit
=461  \\1$1001B9$12001\\$aŒuvres$v2
""",
    "aleph": f"""000000002 LDR   L ^^^^^nam^^22^^^^^^^^450^
000000002 001   L B2
000000002 100   L $$a{CODED.replace(" ", "^")}
000000002 2001  L $$aLa Chute$$erécit
000000002 461 1 L $$1001B9$$12001 $$aŒuvres$$v2
""",
    "marc4j": f"""LEADER 00000nam  2200000   450
001 B2
100   $a{CODED}
200 1 $aLa Chute$erécit
461  1$1001B9$12001 $aŒuvres$v2
""",
    "MARC::Record": f"""LDR 00000nam  2200000   450
001     B2
100    _a{CODED}
200 1  _aLa Chute
       _erécit
461  1 _1001B9
       _12001{" "}
       _aŒuvres
       _v2
""",
    "rusmarc": f"""marker: 00000nam  2200000   450
001: B2
100:   $a{CODED}
200: 1 $aLa Chute$erécit
461:  1$1001B9$12001 $aŒuvres$v2
""",
    "manual": f"""nam 22 450
001B2
100##$a{CODED.replace(" ", "#")}
2001#$aLa Chute $erécit
461#1$1001B9 [Œuvres] $12001#$aŒuvres $v2
""",
    "collapsed": f"""nam 22 450
001 B2
100 $a{CODED}
200 1 $a La Chute $e récit
461 1 $1 001 B9 $1 200 1 $aŒuvres $v2
""",
}


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize(
    ("line_end", "codec"), [("\n", "utf-8"), ("\r\n", "utf-8-sig"), ("\r", "cp1252"), ("\r\n", "utf-16")]
)
def test_dialects(dialect, line_end, codec):
    text = DIALECTS[dialect] + "\n" + DIALECTS[dialect].replace("000000002", "000000003")
    found = readings(text.replace("\n", line_end).encode(codec))
    assert [reading.record.fields for reading in found] == [BOOKS[1].fields] * 2
    assert found[0].record.label[5:12] == "nam  22"


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("line_end", ["\n", "\r\r\n", "\n\n"])
def test_records_need_no_blank_line_and_may_be_double_spaced(dialect, line_end):
    text = DIALECTS[dialect] + DIALECTS[dialect].replace("000000002", "000000003")
    assert fields(text.replace("\n", line_end)) == [BOOKS[1].fields] * 2


def test_records_without_labels():
    assert numbers("001 A\n200 1 $aOne\n001 B\n200 1 $aTwo\n\n300 $aA fragment") == ["A", "B", ""]


@pytest.mark.parametrize(
    ("kind", "typed", "meant"),
    [
        ("bibliographic", "200 1 $aX", "200 1# $aX"),
        ("authority", "200 1 $aX", "200 #1 $aX"),
        ("bibliographic", "700 1 $aX", "700 #1 $aX"),
        ("bibliographic", "7001 $aX", "700 #1 $aX"),
        ("bibliographic", "801 0$aX", "801 #0 $aX"),
        ("bibliographic", "710 0 2$aX", "710 02 $aX"),
        ("bibliographic", "53212$aX", "532 12 $aX"),
        ("bibliographic", "8564#$uhttp://x.example/#a", "856 4# $uhttp://x.example/#a"),
        ("bibliographic", "470 1 $12001 $aX $1700 1$aY", "470 #1 $12001#$aX$1700#1$aY"),
        ("bibliographic", "576 0 $1200 1 $aX $1231 $aY", "576 0# $1200#1$aX$1231##$aY"),
        ("authority", "550##$3LNB:D*1;=BM [Kalnai (Azija) -- X] $5g", "550 ## $3LNB:D*1;=BM$5g"),
    ],
)
def test_the_manuals_notation(kind, typed, meant):
    assert only(f"001X\n{typed}", kind=kind).record.fields[1] == field(meant)


def test_a_dollar_sign_in_text():
    assert only("001X\n010##$d12 US$ $bbr.").record.first("010").subfields == [("d", "12 US$"), ("b", "br.")]
    assert only("001 X\n010    $a 1 $d $25").record.value("010", "d") == "$25"
    assert only("=001  RU\\1\n=010  \\\\$d{dollar}25{acute}e").record.fields == [
        field("001 RU\\1"),
        Field("010", "  ", [("d", "$25e\u0301")]),
    ]


def test_a_wrapped_line_continues_its_field():
    reading = only("001X\n2001#$aFrom 1878\n1914 and after $fY")
    assert reading.record.first("200").subfields == [("a", "From 1878\n1914 and after"), ("f", "Y")]
    assert rules(reading) == {"field-structure"}


def test_a_heading_above_the_records_is_rejected_alone():
    assert numbers("Export of 3 May\n" + DIALECTS["yaz"]) == [None, "B2"]


def test_alephs_system_number_stands_in_for_001():
    reading = only("000000007 FMT   L BK\n000000007 2001  L $$aTitle\n")
    assert (reading.record.control("001"), rules(reading)) == ("000000007", {"system-number"})
