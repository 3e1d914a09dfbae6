"""The SPARQL 1.1 Service Description of a site."""

from io import BytesIO

import pyoxigraph as ox

from publisher.snapshot import Snapshot
from publisher.sparql.results import write_results

_DESCRIPTION = """
@prefix sd: <http://www.w3.org/ns/sparql-service-description#> .
@prefix formats: <http://www.w3.org/ns/formats/> .
@prefix void: <http://rdfs.org/ns/void#> .
<sparql#service> a sd:Service ;
    sd:endpoint <sparql> ;
    sd:supportedLanguage sd:SPARQL11Query ;
    sd:resultFormat formats:SPARQL_Results_JSON, formats:SPARQL_Results_XML, formats:SPARQL_Results_CSV,
        formats:SPARQL_Results_TSV, formats:Turtle, formats:N-Triples, formats:RDF_XML, formats:JSON-LD ;
    sd:defaultDataset <sparql#dataset> .
<sparql#dataset> a sd:Dataset ; sd:defaultGraph <sparql#graph> .
<sparql#graph> a sd:Graph ; void:triples {triples} .
"""


def service_description(site: Snapshot, format: str) -> bytes:
    text = _DESCRIPTION.format(triples=site.release().summary.triples)
    out = BytesIO()
    write_results(ox.parse(text, ox.RdfFormat.TURTLE, base_iri=site.base), format, site.base, out)
    return out.getvalue()
