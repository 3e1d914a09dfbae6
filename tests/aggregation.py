"""A small catalogue for what aggregators take, and the standards' own schemas to check it with."""

from functools import cache

import pyoxigraph as ox
import pyshacl
import rdflib
from lxml import etree

from mapping.views.statements import PREFIXES

EDM_SETTINGS = """
publisher = "Harbour Library"
[edm]
provider = "Coast & Islands Aggregator"
rights = "http://rightsstatements.org/vocab/InC/1.0/"
"""

RECORDS = """
= nx#a A1
003 http://catalogue.bnf.fr/ark:/12148/cb119115538
010 ## $a0000000121012885
103 ## $a 18471108 $b 19120420
200 #1 $aStoker$bBram$f1847-1912
400 #1 $aStoker$bAbraham
830 ## $aSECRET note

= nx#b A2
210 02 $aHarbour Press

= nx#j S1
250 ## $aVampires

= nx#c G1
215 ## $aTransylvania

= ny#a R1
200 #1 $aStoker
310 0# $aSearch under the full name

= nam B1
005 20210810143014.6
010 ## $a2-07-036002-4
100 ## $a20200101d1979    m  y0frey50      ba
101 1# $afre$ceng
200 1# $aDracula$e<roman> & "récit"$fBram Stoker
205 ## $a2e éd.
210 ## $aParis$cHarbour Press$d1979
215 ## $a506 p.$d18 cm
330 ## $aA count moves house.
606 ## $3S1$aVampires
607 ## $3G1$aTransylvania
600 #1 $aVlad$bȚepeș
676 ## $a823
700 #1 $3A1$aStoker$bBram$4070
702 #1 $aMolitor$bLucienne$4730
712 02 $3A2$aHarbour Press$4650
830 ## $aSECRET remark
852 ## $aHL$jF STO$mSECRET0000001
856 40 $uhttps://example.org/view?id=1&page=2$xSECRET password
856 40 $uhttps://example.org/dracula.pdf

= nam B2
101 0# $aeng
200 1# $aThe mystery of the sea
410 #1 $0B9$tSea stories
700 #1 $3A1$aStoker$bBram$4070

= ngm B3
200 1# $aNosferatu
700 #1 $aMurnau$bFriedrich Wilhelm$4300
856 40 $uhttps://example.org/nosferatu

= nam B4
200 1# $aA text in no language
856 40 $uhttps://example.org/text

= nkm B5
200 1# $aA castle
856 40 $uhttps://example.org/castle

= nas B6
011 ## $a0028-0836
101 0# $aeng
200 1# $aHarbour review

= naa B7
101 0# $aeng
200 1# $aOn castles
461 #1 $0B6$tHarbour review$v2021, no. 1, p. 47-49
"""

SYNTAXES = {
    "nt": ox.RdfFormat.N_TRIPLES,
    "nq": ox.RdfFormat.N_QUADS,
    "ttl": ox.RdfFormat.TURTLE,
    "rdf": ox.RdfFormat.RDF_XML,
    "jsonld": ox.RdfFormat.JSON_LD,
}


def triples(data, suffix="nt"):
    if suffix == "jsonl":
        return {each for line in data.splitlines() for each in triples(line, "jsonld")}
    return {quad.triple for quad in ox.parse(data, SYNTAXES[suffix])}


def asker(data, base, suffix="nt"):
    """Tells whether the data matches a SPARQL pattern, whose relative IRIs are under the base."""
    store = ox.Store()
    store.load(data, SYNTAXES[suffix])
    return lambda pattern: bool(store.query(f"ASK {{ {pattern} }}", base_iri=base, prefixes=PREFIXES))


class _Offline(etree.Resolver):
    def __init__(self, folder):
        self.folder = folder

    def resolve(self, url, _, context):
        return self.resolve_filename(str(self.folder / "xml.xsd"), context) if url.startswith("http") else None


@cache
def oai_schema(shared, rdf_schema):
    """OAI-PMH's, with those of its metadata formats. `rdf_schema` is the file to take for rdf:RDF."""
    folder = shared / "vocab/xsd"
    imports = {
        "http://www.openarchives.org/OAI/2.0/": folder / "OAI-PMH.xsd",
        "http://www.openarchives.org/OAI/2.0/oai_dc/": folder / "oai_dc.xsd",
        "info:lc/xmlns/marcxchange-v2": folder / "marcxchange-2-0.xsd",
        "http://www.w3.org/1999/02/22-rdf-syntax-ns#": rdf_schema,
    }
    parser = etree.XMLParser()
    parser.resolvers.add(_Offline(folder))
    body = "".join(f'<import namespace="{name}" schemaLocation="{path}"/>' for name, path in imports.items())
    return etree.XMLSchema(etree.XML(f'<schema xmlns="http://www.w3.org/2001/XMLSchema">{body}</schema>', parser))


@cache
def edm_schema(shared):
    return etree.XMLSchema(etree.parse(shared / "vocab/edm/xsd/EDM.xsd"))


@cache
def _edm_shapes(shared):
    """Europeana's shapes get most of their constraints by OWL inference, from the restrictions of their classes."""
    shapes = rdflib.Graph().parse(shared / "vocab/edm/shacl/edm_ext_shacl_shapes.ttl")
    shapes.update("""INSERT { ?shape ?property ?value } WHERE {
        ?restriction owl:onProperty ?property ; owl:hasValue ?value .
        ?class rdfs:subClassOf+ ?restriction . ?shape a ?class }""")
    return shapes


def edm_faults(shared, rdf_xml):
    """The violations and warnings of Europeana's shapes."""
    data = rdflib.Graph().parse(data=rdf_xml, format="xml")
    data.parse(shared / "vocab/edm/shacl/edm_ext_class_definitions.ttl")
    _, report, _ = pyshacl.validate(data, shacl_graph=_edm_shapes(shared))
    return sorted(map(str, report.objects(None, rdflib.SH.resultMessage)))
