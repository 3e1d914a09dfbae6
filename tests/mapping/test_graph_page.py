import re

from mapping.terms import prefixes
from tests.mapping.manual import PAGE
from tests.sites import BASE, Library


def test_the_queries_on_the_page_find_what_they_say(tmp_path):
    library = Library(tmp_path)
    library.load("""
        = nam B1
        010 ## $a2-07-036002-4
        101 0# $afre
        200 1# $aL'étranger
        700 #1 $3A1$aCamus$bAlbert$4070
        = nam B2
        101 1# $alit$cfre
        200 1# $aSvetimas
        454 #1 $tL'étranger
        700 #1 $3A1$aCamus$bAlbert$4070
        702 #1 $aVale$bOna$4730
        852 ## $aLNB$jR 12
        = nas S1
        011 ## $a0028-0836
        200 1# $aGirios
        = naa B3
        200 1# $aĄžuolai
        463 #1 $1001S1$12001#$v2021, Nr. 1, p. 4
    """)
    queries = re.findall("```sparql\n(.*?)```", PAGE.with_name("graph.md").read_text(encoding="utf-8"), re.DOTALL)
    answers = [library.store().query(query, prefixes=prefixes(BASE)) for query in queries]
    assert [[[term.value for term in row] for row in rows] for rows in answers] == [
        [["Svetimas", "http://id.loc.gov/vocabulary/iso639-2/lit", "Vale, Ona"]],
        [["Svetimas", "R 12"]],
        [["2021", "1", "4", "Ąžuolai"]],
    ]
