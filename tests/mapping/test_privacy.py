import random
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mapping.describe import RULES
from mapping.options import MappingOptions
from mapping.privacy import public_record
from mapping.profiles import PROFILES
from tests.mapping.graphs import Graph, example_record
from unimarc.record import Field, Record

EVERY_PROFILE = tuple(PROFILES)


def public(text, kind="bibliographic", **options):
    record = public_record(example_record(text, kind), MappingOptions(**options))
    return [field.tag + "".join(f"${code}{value}" for code, value in field.subfields) for field in record.fields]


@pytest.mark.parametrize("profiles", [(), EVERY_PROFILE])
@pytest.mark.parametrize(
    ("kind", "field"),
    [
        ("bibliographic", "830 ## $aSECRET"),
        ("bibliographic", "856 4# $uhttps://example.org/$kSECRET$lSECRET$xSECRET$mSECRET$hSECRET"),
        ("bibliographic", "856 4# $uhttps://example.org/SECRET$zSECRET$90"),
        ("bibliographic", "856 1# $uftp://user:SECRET@example.org/file"),
        ("bibliographic", "856 1# $uftp://user:SECRET@192.0.2.1/file"),
        ("bibliographic", "300 ## $aSee ftp://user:SECRET@archive/file for more"),
        ("bibliographic", "886 2# $2marc21$a952$b##$pSECRET"),
        ("authority", "886 2# $2marc21$a667$b##$aSECRET"),
        ("bibliographic", "856 4# $umailto:SECRET@example.org"),
        ("bibliographic", "852 ## $aLNB$mSECRET$xSECRET"),
        ("bibliographic", "852 ## $aMOUL$fSECRET$gSECRET$kJR NOS"),
        ("bibliographic", "318 ## $aRebound$pSECRET$5LNB"),
        ("bibliographic", "700 #1 $aVale$bOna$pSECRET street 1"),
        ("bibliographic", "300 ## $aWrite to SECRET.vale@example.org for more"),
        ("bibliographic", "010 ## $a2070360024$9SECRET"),
        ("bibliographic", "995 ## $bMED$fSECRET$uSECRET$PSECRET$kR/CAM"),
        ("bibliographic", "099 ## $aSECRET"),
        ("bibliographic", "CAT ## $aSECRET"),
        ("bibliographic", "461 #1 $12001#$aSet$1830##$aSECRET$1995##$fSECRET$18564#$uhttp://a.lt/$kSECRET"),
        ("bibliographic", "461 #1 $12001#$aSet$18564#$uhttp://a.lt/SECRET$90$1700#1$aVale$pSECRET"),
        ("bibliographic", "317 ## $aGift$5LNB:SECRET\n995 ## $fSECRET"),
        ("bibliographic", "317 ## $aGift$5LNB:R 12//SECRET0012345"),
        ("bibliographic", "930 ## $5595126101:SECRET0422862$aRES 8"),
        *(("authority", f"{tag} ## $aSECRET") for tag in ("810", "815", "820", "825", "830", "109", "999")),
        ("authority", "856 0# $uSECRET@example.org"),
        ("authority", "856 0# $aexample.org$fSECRET"),
        ("authority", "340 ## $aA poet, SECRET@example.org$pSECRET street 1"),
        ("holdings", "004 B1\n252 ## $aLNB$jR 12$mSECRET$xSECRET"),
    ],
)
def test_what_is_not_public_is_in_neither_the_record_nor_the_description(kind, field, profiles):
    text = field if kind == "holdings" else f"200 1# $aName\n{field}"
    assert "SECRET" not in repr(public(text, kind, profiles=profiles))
    assert "secret" not in repr(Graph(text, kind, profiles=profiles).draft.finish()).lower()


@pytest.mark.parametrize(
    ("kind", "field"),
    [
        ("bibliographic", "579 ## $10499$3242787428"),
        ("bibliographic", "200 1# $alove@first.sight"),
        ("bibliographic", "317 ## $aGift$5LNB:VL-C-839.7/St-85//99/20736"),
        ("bibliographic", "856 4# $uhttps://example.org/@vale$zHer page"),
        ("bibliographic", "463 #1 $1001H1$12001#$vp. 4"),
        ("bibliographic", "710 02 $aVaga$pVilnius"),
        ("authority", "822 ## $aCarrots$2LCSH"),
        ("authority", "500 #1 $5e$pPseudonym$aVale"),
    ],
)
def test_the_rest_is_kept_as_it_is(kind, field):
    record = example_record(field, kind)
    assert public_record(record, MappingOptions()) == record


def test_what_is_left_of_a_field_keeps_its_order():
    assert public("461 #1 $1001S1$1830##$aNote$12001#$aSet$91$v2") == ["461$1001S1$12001 $aSet$v2"]
    assert public("856 4# $uhttp://a.lt/$91$zText") == ["856$uhttp://a.lt/$zText"]
    assert public("300 ## $aAsk ona@example.org.") == ["300$aAsk […]."]


def test_koha_opens_only_the_harmless_parts_of_an_item_and_its_links():
    text = "700 #1 $aVale$912\n995 ## $9104$bMED$eMED2A$fC0002860765$kR/CAM$uLost by a reader"
    assert public(text) == ["700$aVale"]
    assert public(text, profiles=("koha",)) == ["700$aVale$912", "995$bMED$eMED2A$kR/CAM"]


def test_settings_open_and_close():
    text = "010 ## $a2070360024$d5 EUR\n317 ## $aGift\n830 ## $aNote\n852 ## $aLNB$m1$x2\n990 ## $aOne$bTwo"
    opened = public(text, public=("830", "852$x", "990$b"), private=("317", "010$d"))
    assert opened == ["010$a2070360024", "830$aNote", "852$aLNB$x2", "990$bTwo"]
    assert public("810 ## $aSource", "authority", public=("810",)) == []
    assert public("810 ## $aSource", "authority", public=("authority 810",)) == ["810$aSource"]


def test_closing_wins_over_opening_and_over_a_profile():
    assert public("339 ## $aSummary", profiles=("libis",), public=("339",), private=("339",)) == []


def test_a_local_field_is_as_private_as_the_field_that_it_stands_for():
    text = "956 4# $uhttp://a.lt/$kSECRET\n956 4# $uhttp://a.lt/SECRET$90"
    assert public(text, local_fields=("956 = 856",)) == ["956$uhttp://a.lt/"]
    assert public("491 ## $tSet$12001#$aSECRET", local_fields=("491$t = 461$t",)) == ["491$tSet"]


VALUES = [*"0abdz|#", "", " ", "070", "001X", "2001 ", "700 1", '"\\\n', "\x01", "a@b.lt", "²²²²", "٢٠٢٠٠١٠١", "9" * 40]
VALUES += ["20200101j²²²²0101", "http://a.lt/<>", "p. 1-", "\x98", "2070360024", "X:", "ǅ\u0301", "d0000"]


def random_record(seed):
    chance = random.Random(seed)
    kind = chance.choice(["bibliographic"] * 4 + ["holdings"])
    fields = [Field("004", data="B1")] if kind == "holdings" else []
    for tag in chance.choices([*RULES[kind].by_tag, "995", "930", "339", "009", "", "AB"], k=40):
        codes = chance.choices([*"aaabcdftuvxz0134579", ""], k=chance.randrange(7))
        indicators = "".join(chance.choices("0124 ", k=chance.randrange(3)))
        fields.append(Field(tag, indicators, [(code, chance.choice(VALUES)) for code in codes]))
    return Record(chance.choice(["", "00000naa2", "00000njm "]), fields, kind)


@given(st.integers().map(random_record))
def test_any_record_gives_valid_statements_and_is_left_unchanged(record):
    before = repr(record)
    options = MappingOptions(profiles=EVERY_PROFILE)
    assert not re.search("[\x00-\x09\x0b-\x1f]", Graph(record, profiles=EVERY_PROFILE).text)
    shown = public_record(record, options)
    assert public_record(shown, options) == shown
    assert repr(record) == before
