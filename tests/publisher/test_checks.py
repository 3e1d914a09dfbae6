import json
from io import BytesIO

import pytest

import unilod

CATALOGUE = """
= nx#a A1
010 ## $a0000000121032683
200 #1 $aVilkaitė$bRasa$f1970-
= nx#a A2
010 ## $a0000 0001 2103 2683
200 #1 $aMiller$bJohn
= nx#a A3
200 #1 $aMiller$bJohn
= dx#a A4
= dx#a A5
835 ## $bVilkaitė, Rasa$3A1
= nx#c A6
215 ## $aBaltic Sea
= nx#j T1
250 ## $aResins
550 ## $3T2$5g$aGems
= nx#j T2
250 ## $aGems
550 ## $3T3$5g$aAmber
550 ## $3T4$5g$aMaterials
= nx#j T3
250 ## $aAmber
= nx#j T4
250 ## $aMaterials
= nx#j T5
250 ## $aCopal
550 ## $3T1$5g$aResins
= nam B1
200 1# $aRight
410 #0 $0B2$tAnother title for it
600 #1 $3A1$aVilkaitė$bRasa$f1970-$xInterviews
700 #1 $3A1$aVilkaitė$bRasa$f1970-
701 #1 $3A2
702 #1 $aUnlinked$bName
= nam B2
200 1# $aAnother title
461 #0 $1001B8
700 #1 $3A1$aVilkaitė$bRasa$f1970-
701 #1 $3A1$aVilkaitė$bR.
701 #1 $3A8 [Echo]$aAbsent$bPerson
701 #1 $3A4$aDeleted$bPerson
702 #1 $3A5$aMoved$bPerson
702 #1 $3A6$aSea$bBaltic
"""
CYCLE = CATALOGUE.replace("$aAmber\n= nx#j T4", "$aAmber\n550 ## $3T1$5g$aResins\n= nx#j T4")


def across(path):
    out = BytesIO()
    unilod.validate(path, out, format="json", jobs=1, silence=["A-*", "B-*"])
    return json.loads(out.getvalue())["findings"]


def places(findings):
    return {tuple(each[name] for name in ("record", "rule", "tag", "occurrence", "subfield")) for each in findings}


def test_each_fault_across_records_is_found_where_it_is(library):
    findings = across(library.file(CYCLE))
    assert places(findings) == {
        ("A1", "isni-shared", "010", 1, "a"),
        ("A2", "isni-shared", "010", 1, "a"),
        ("A2", "heading-duplicate", "200", 1, ""),
        ("A3", "heading-duplicate", "200", 1, ""),
        ("T1", "broader-cycle", "550", 1, "3"),
        ("T2", "broader-cycle", "550", 1, "3"),
        ("T3", "broader-cycle", "550", 1, "3"),
        ("B2", "link-missing", "461", 1, "1"),
        ("B2", "link-heading", "701", 1, "3"),
        ("B2", "link-missing", "701", 2, "3"),
        ("B2", "link-deleted", "701", 3, "3"),
        ("B2", "link-deleted", "702", 1, "3"),
        ("B2", "link-kind", "702", 2, "3"),
    }
    messages = " ".join(each["message"] for each in findings)
    assert "Link to A1, which replaces it." in messages
    assert 'That record is for the place "Baltic Sea", but this field is for a person.' in messages


def test_a_hierarchy_without_a_cycle_is_fine(library):
    assert "broader-cycle" not in {each["rule"] for each in across(library.file(CATALOGUE))}


def test_a_site_gives_the_same_findings(library):
    library.load(CYCLE)
    assert places(across(library.path)) == places(across(library.file(CYCLE)))


@pytest.mark.parametrize(("authority", "rules"), [("", []), ("= nx#a A2\n200 #1 $aOther", ["link-missing"])])
def test_authority_records_are_missed_only_if_some_were_given(library, authority, rules):
    path = library.file(f"= nam B1\n200 1# $aTitle\n700 #1 $3A1$aVilkaitė\n{authority}")
    assert [each["rule"] for each in across(path)] == rules
