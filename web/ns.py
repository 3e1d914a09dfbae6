"""/ns: the site's own terms, and the alignment of its graph to FRBRer."""

from flask import Blueprint, Response, render_template

from mapping.terms import literal
from mapping.views.frbrer import ALIGNMENTS
from mapping.views.statements import iri
from mapping.views.things import Restatement
from publisher.syntax import SYNTAXES
from publisher.vocabulary import labels, local_terms
from web.context import snapshot
from web.negotiation import negotiate
from web.rdf import OFFERS, graph_response

blueprint = Blueprint("ns", __name__)


@blueprint.get("/ns")
@blueprint.get("/ns.<any(html, ttl, nt, rdf, jsonld):suffix>")
def vocabulary(suffix: str = "") -> Response:
    suffix = suffix or negotiate({**OFFERS, "text/html": "html"})
    if suffix != "html":
        return graph_response(_ontology(snapshot().base), suffix)
    page = render_template(
        "ns.html",
        terms=local_terms(),
        alignments=ALIGNMENTS,
        labels=labels(),
        address=lambda name: iri(name)[1:-1],
        syntaxes=[SYNTAXES[each] for each in dict.fromkeys(OFFERS.values())],
    )
    return Response(page)


def _ontology(base: str) -> bytes:
    out, ontology = Restatement(), f"<{base}ns>"
    out.is_a(ontology, "owl:Ontology")
    out.add(ontology, "rdfs:label", [literal("This site's own terms, and the alignment of its graph to FRBRer", "en")])
    out.add(ontology, "vann:preferredNamespacePrefix", [literal("ul")])
    out.add(ontology, "vann:preferredNamespaceUri", [literal(f"{base}ns#")])
    for name, (label, comment, is_class) in local_terms().items():
        term = f"<{base}ns#{name}>"
        out.is_a(term, "rdfs:Class" if is_class else "rdf:Property")
        out.add(term, "rdfs:label", [literal(label, "en")])
        out.add(term, "rdfs:comment", [literal(comment, "en")])
        out.add(term, "rdfs:isDefinedBy", [ontology])
    for alignment in ALIGNMENTS:
        alignment.state(out)
    return out.triples()
