"""A library's own shapes."""

import re
import socket
import subprocess
import sys

import pytest

from shapes.files import FOLDER
from shapes.options import ValidationOptions
from shapes.terms import PREFIXES
from shapes.validator import Validator
from tests.shapes.samples import changed
from unimarc.errors import UnilodError

HEAD = (
    "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in PREFIXES.items())
    + "@prefix my: <https://example.org/shapes#> .\n"
)


@pytest.fixture
def own(tmp_path):
    def validator(turtle, **options):
        (tmp_path / "own.ttl").write_text(HEAD + turtle, encoding="utf-8")
        return Validator(ValidationOptions(shapes=(str(tmp_path / "own.ttl"),), **options))

    return validator


def brief(findings):
    return [(each.severity, each.rule, each.tag, each.subfield, each.value) for each in findings]


def test_plain_shacl_is_compiled(own):
    validator = own("""
        my:Book sh:targetClass bib:Current ; sh:property [ sh:path bib:675 ; sh:minCount 1 ] .
        my:agency sh:targetObjectsOf bib:801 ; sh:path sub:b ; sh:in ( "LNB" ) ; sh:severity sh:Warning ;
            sh:message "Tik LNB."@lt, "Only LNB."@en .""")
    found = validator.check(changed("book"))
    assert brief(found) == [("violation", "Book-675", "675", "", ""), ("warning", "agency", "801", "b", "QP")]
    assert [each.message for each in found] == ["There must be at least 1.", 'Found "QP". Only LNB.']
    assert validator.check(changed("book", "675 ## $a82; 801 #0 $bLNB")) == []


def test_what_is_not_compiled_runs_in_pyshacl(own):
    validator = own("""
        my:recent sh:targetObjectsOf bib:801 ; sh:path sub:c ; sh:minInclusive "2025" .
        my:linked sh:targetClass bib:Field700 ; sh:sparql [ sh:message "{?value} is not from LNB." ; sh:select '''
            SELECT $this ?value (<urn:unilod:subfield:3> AS ?path) WHERE {
                $this <urn:unilod:subfield:3> ?value FILTER (!STRSTARTS(?value, "LNB:")) }''' ] .
        my:upwards sh:targetClass bib:Field410 ; sh:path ( [ sh:inversePath bib:410 ] bib:225 ) ; sh:minCount 1 .
        my:queried sh:target [ a sh:SPARQLTarget ;
            sh:select "SELECT ?this WHERE { ?this <urn:unilod:view:tag> '102' ; <urn:unilod:view:ind1> [] }" ] ;
            sh:path sub:a ; sh:hasValue "LT" .""")
    found = validator.check(changed("book", "-801; 801 #5 $c20240229"))
    assert [each.rule for each in found] == ["queried", "upwards", "linked", "recent", "B-801-ind2"]
    assert found[2].message == 'Found "A1". A1 is not from LNB.'


def test_a_constraint_component_of_the_librarys_own_is_not_skipped(own):
    validator = own("""
        my:Opening a sh:ConstraintComponent ; sh:parameter [ sh:path my:opens ] ;
            sh:validator [ a sh:SPARQLAskValidator ; sh:ask "ASK { FILTER (STRSTARTS($value, $opens)) }" ] .
        my:title sh:targetObjectsOf bib:200 ; sh:path sub:a ; my:opens "A " .""")
    assert brief(validator.check(changed("book"))) == [("violation", "title", "200", "a", "The amber road")]


def test_both_engines_agree_on_shapes_that_read_widely(own, monkeypatch):
    monkeypatch.setattr("shapes.validator.record_shapes", lambda _: [])
    turtle = """
        my:closed sh:targetClass bib:Field606 ; sh:closed true ; sh:property [ sh:path sub:a ], [ sh:path sub:3 ] ;
            sh:ignoredProperties ( <http://www.w3.org/1999/02/22-rdf-syntax-ns#type>
                u:tag u:ind1 u:ind2 u:code u:order ) .
        my:series sh:targetSubjectsOf bib:410 ; sh:path bib:225 ; sh:minCount 1 .
        my:dated sh:targetSubjectsOf sub:f ; sh:path sub:f ; sh:disjoint sub:a .
        my:local sh:targetClass bib:Field995 ; sh:path [ sh:zeroOrOnePath sub:k ] ; sh:maxCount 1 ."""
    records = [changed("book", each) for each in ("", "-410; 606 ## $3A$ax$yz$2y; 200 1# $aT$fT; 995 ## $kx")]
    compiled, general = own(turtle), own(turtle, engine="pyshacl")
    assert [compiled.check(each) for each in records] == [general.check(each) for each in records]
    assert [len(compiled.check(each)) for each in records] == [3, 4]


def test_shipped_rules_can_be_regraded_and_switched_off(own):
    validator = own("rule:B-801-missing sh:deactivated true . rule:B-100-a-short sh:severity sh:Violation .")
    found = validator.check(changed("book", "-801; 100 ## $a20240229"))
    assert brief(found) == [("violation", "B-100-a-short", "100", "a", "20240229")]


@pytest.mark.parametrize(
    ("turtle", "cause"),
    [
        ("my:a sh:path", "not valid Turtle .*line"),
        ("my:a my:b my:c .", "no shapes in this file"),
        ("my:a sh:targetClass bib:Record ; sh:path bib:200 ; sh:minCont 1 .", "no sh:minCont; try sh:minCount"),
        ('my:a sh:targetClass bib:Record ; sh:path bib:200 ; sh:minCount "one" .', "ill-formed SHACL: sh:minCount"),
        ('my:a sh:targetClass bib:Record ; sh:path u:label ; sh:pattern "(" .', "sh:pattern '\\(' is not valid"),
        ('my:a sh:targetClass bib:Record ; sh:sparql [ sh:select "SELEKT" ] .', "can't be run"),
        ("my:a sh:targetClass bib:Record ; sh:js [] .", "sh:js is not run"),
    ],
)
def test_a_faulty_file_is_refused_by_name(own, turtle, cause):
    with pytest.raises(UnilodError, match=f"own.ttl: .*{cause}"):
        own(turtle)


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(UnilodError, match=r"none\.ttl: the shapes file can't be read"):
        Validator(ValidationOptions(shapes=(str(tmp_path / "none.ttl"),)))


@pytest.mark.parametrize(
    "turtle",
    [
        "<> <http://www.w3.org/2002/07/owl#imports> <URL> . my:a sh:targetClass bib:Record .",
        'my:a sh:targetClass bib:Record ; sh:sparql [ sh:select "SELECT $this { ?a ?b 1service<URL>{ ?s ?p ?o } }" ] .',
        'my:a sh:targetClass bib:Record ; sh:sparql [ sh:select "SELECT $this FROM <URL> { ?s ?p ?o }" ] .',
        'my:a sh:target [ sh:select "SELECT ?this { FILTER EXISTS { SERVICE <URL> { ?this ?p ?o } } }" ] ; sh:in () .',
    ],
)
def test_shapes_never_reach_the_network(own, turtle):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        with pytest.raises(UnilodError, match="never"):
            own(turtle.replace("URL", f"http://127.0.0.1:{listener.getsockname()[1]}/")).check(changed("book"))
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()


def test_the_shipped_shapes_need_neither_rdflib_nor_pyshacl():
    script = """import sys
from shapes.validator import *
from tests.shapes.samples import changed
assert validator_for(ValidationOptions(), ("libis",)).check(changed("book", "010 ## $a1"))
assert not {"rdflib", "pyshacl"} & sys.modules.keys()"""
    subprocess.run([sys.executable, "-c", script], check=True, cwd=FOLDER.parents[1])


def test_the_example_in_the_manual(own):
    manual = (FOLDER.parents[1] / "docs/validation.md").read_text(encoding="utf-8")
    validator = own("".join(re.findall(r"```turtle\n(.*?)```", manual, re.DOTALL)))
    found = validator.check(changed("book", "-801; 990 ## $i123"))
    assert [(each.severity, each.rule) for each in found] == [("warning", "udc"), ("violation", "local-isbn")]
