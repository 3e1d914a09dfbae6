"""Valid queries that together use every production of the SPARQL 1.1 query grammar, and data for them."""

DATA = """
@prefix : <http://e/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
:a :p :b, :c ; :n 1, 2.5 ; :t "x"@en-GB, "a \\"service\\" #1", "back\\\\u0022" ; :list (1 2) ; a :T .
:b :p :c ; :n -3 ; :d "2020-02-03T04:05:06Z"^^xsd:dateTime .
"""
EXPRESSIONS = r"""
STR(:a) ; LANG("x"@en) ; LANGMATCHES("en-GB","en") ; DATATYPE(1e0) ; BOUND(?z) ; IRI("x") ; URI("x") ; isBLANK(BNODE())
isBLANK(BNODE("x")) ; RAND()<2 ; ABS(-1) ; CEIL(.5) ; FLOOR(1.5) ; ROUND(+1.5) ; CONCAT("a",'b') ; CONCAT() ; STRLEN('''a'b''')
SUBSTR("abc",2) ; SUBSTR("abc",2,1) ; REPLACE("ab","a","c") ; REPLACE("ab","A","c","i") ; UCASE("a\u00e9") ; LCASE("\tA")
ENCODE_FOR_URI("a b") ; CONTAINS("ab","a") ; STRSTARTS("ab","a") ; STRENDS("ab","a") ; STRBEFORE("ab","b") ; STRAFTER("ab","a")
YEAR(?d) ; MONTH(?d) ; DAY(?d) ; HOURS(?d) ; MINUTES(?d) ; SECONDS(?d) ; TIMEZONE(?d) ; TZ(?d) ; NOW()>?d ; isIRI(UUID())
STRLEN(STRUUID()) ; MD5("a") ; SHA1("a") ; SHA256("a") ; SHA384("a") ; SHA512("a") ; COALESCE(?z,1) ; COALESCE() ; IF(1<2,3,4)
STRLANG("a","en") ; STRDT("1",xsd:integer) ; sameTerm(1,1) ; isURI(:a) ; isLITERAL(1) ; isNUMERIC(1) ; REGEX("a","A","i")
REGEX("a","\\w") ; EXISTS{?s :p ?o} ; NOT EXISTS{?s :p ?o} ; xsd:integer("1") ; 1 IN(1,2) ; 1 NOT IN(1,2) ; 1 IN() ; 1 NOT IN()
1+2 ; 1-2 ; 1 -2*3 ; 4/2 ; -(1) ; +(1) ; !true ; !(1=1) ; 1!=2||false&&true ; 1<=2 ; 2>=1 ; 1<2&&3>2 ; "1"^^xsd:integer ; 1.e1
IF(1<?n,?n>0,0) ; :a\.b ; :a%41 ; <http://e/\u0041> ; <#x> ; <../y?service> ; : ; :service ; :a:b ; 1- -1 ; ?n<?n||?n>?n
"""
QUERIES = [
    *(
        f"SELECT({each}AS?v){{:b :d?d;:n?n}}" if each.endswith(")") else f"SELECT ({each} AS ?v) {{:b :d ?d; :n ?n}}"
        for line in EXPRESSIONS.strip().splitlines()
        for each in line.split(" ; ")
    ),
    *"""\
SELECT DISTINCT ?s WHERE{?s?p?o}ORDER BY DESC(?s)ASC(?o)STR(?p)(?o)?p LIMIT 9 OFFSET 0
SELECT REDUCED*{:a :p$o}OFFSET 0 LIMIT 9
SELECT(COUNT(*)AS?a)(COUNT(DISTINCT*)AS?b)(COUNT(DISTINCT?o)AS?c)(COUNT(?o)AS?d)(SUM(?o)AS?e)(SUM(DISTINCT?o)AS?f){?s :n?o}
SELECT(MIN(?o)AS?a)(MAX(DISTINCT?o)AS?b)(AVG(?o)AS?c)(AVG(DISTINCT?o)AS?d)(SAMPLE(?o)AS?e)(SAMPLE(DISTINCT?o)AS?f){:b :n?o}
SELECT(GROUP_CONCAT("x")AS?a)(GROUP_CONCAT(DISTINCT"x")AS?b)(GROUP_CONCAT("x";SEPARATOR="|")AS?c){?s :n?o}
SELECT(GROUP_CONCAT(DISTINCT"x";SEPARATOR="|")AS?c)(MIN(DISTINCT?o)AS?d)(MAX(?o)AS?e){?s :n?o}
SELECT?s?x{?s :n?o}GROUP BY?s(STR(?s)AS?x)STR(?s)(?s)xsd:string(?s)HAVING(COUNT(*)>0)(SUM(?o)>0)BOUND(?s)ORDER BY?s
SELECT*{?s :p+?o}
SELECT*{:a :p*?o.?o :p? ?x}
SELECT*{?s^:p/(:n|:t)?o}
SELECT*{?s!:p?o;!(:p|^:n|a|^a)?x;!^:p?y;!a?z}
SELECT*{?s(:p/:p)+|^(:p)?o,?x;;a?t;}
SELECT*{:a :list(?x?y).[:p :c]:n?n.[]:p _:x.y. _:x.y :n?m OPTIONAL{:a :list()}}
SELECT*{(1?x).[:p[:p+?y]].}
SELECT*{{?s :p?o}UNION{?s :n?o}UNION{}OPTIONAL{?s :t?t}.MINUS{?s :d?d}FILTER BOUND(?s)FILTER xsd:boolean(1)FILTER(1)}
SELECT*{?s :n -3,?n.}
SELECT*{VALUES?x{1 -2"a"@en :a UNDEF true"1"^^xsd:int}VALUES(?y?z){(1 UNDEF)(:a<http://e/service>)}VALUES(){()}}VALUES?w{1}
SELECT*{{SELECT?s{?s :p?o}GROUP BY?s ORDER BY?s LIMIT 1 VALUES?s{:a}}BIND(1 AS?x)FILTER NOT EXISTS{?s :d?d}}
SELECT*FROM :g FROM NAMED :g FROM NAMED :h{GRAPH?g{?s?p?o}GRAPH :g{}}
SELECT?service{?service :t"a \\"service\\" #1","back\\\\u0022"} # SERVICE <http://e/> {}
BASE<http://e/x/>PREFIX é.1:<../>SELECT*{é.1:a<../p>?ž}
ASK{:a a :T}
ASK WHERE{}VALUES?x{1}
CONSTRUCT{?o :q?s,1;a :T.?s :r"é".}WHERE{?s :p?o}ORDER BY?s?o LIMIT 2
CONSTRUCT{}{}
CONSTRUCT FROM :g WHERE{?s :p?o}
CONSTRUCT WHERE{?s :p?o.?o :p?x.}LIMIT 5""".splitlines(),
]
