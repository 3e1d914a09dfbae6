"""How the graph's terms stand to those of FRBRer and FRAD, the models that IFLA LRM consolidated.

Where FRBR has a property for each kind of agent, subject or derivation, the one of LRM is broader than them all.
"""

from typing import Literal, NamedTuple

from mapping.views.statements import iri
from mapping.views.things import Restatement


class Alignment(NamedTuple):
    ours: str
    relation: Literal["same", "narrower", "broader"]  # what ours is to theirs
    theirs: str
    label: str  # of theirs

    def state(self, out: Restatement) -> None:
        of = "Class" if ":C" in self.theirs else "Property"
        lower, upper = (self.theirs, self.ours) if self.relation == "broader" else (self.ours, self.theirs)
        out.add(iri(lower), f"owl:equivalent{of}" if self.relation == "same" else f"rdfs:sub{of}Of", [iri(upper)])


ALIGNMENTS = [
    Alignment("lrmer:E2", "same", "frbrer:C1001", "Work"),
    Alignment("lrmer:E3", "same", "frbrer:C1002", "Expression"),
    Alignment("lrmer:E4", "same", "frbrer:C1003", "Manifestation"),
    Alignment("lrmer:E5", "same", "frbrer:C1004", "Item"),
    Alignment("lrmer:E7", "narrower", "frbrer:C1005", "Person"),
    Alignment("rdac:C10005", "narrower", "frbrer:C1006", "Corporate Body"),
    Alignment("rdac:C10008", "narrower", "frad:C1002", "Family"),
    Alignment("lrmer:E10", "narrower", "frbrer:C1010", "Place"),
    Alignment("skos:Concept", "broader", "frbrer:C1007", "Concept"),
    Alignment("lrmer:R2", "same", "frbrer:P2001", "is realized through"),
    Alignment("lrmer:R2i", "same", "frbrer:P2002", "is realization of"),
    Alignment("lrmer:R3", "same", "frbrer:P2003", "is embodied in"),
    Alignment("lrmer:R3i", "same", "frbrer:P2004", "is embodiment of"),
    Alignment("lrmer:R4", "same", "frbrer:P2005", "is exemplified by"),
    Alignment("lrmer:R4i", "same", "frbrer:P2006", "is exemplar of"),
    Alignment("lrmer:R5", "broader", "frbrer:P2007", "is created by (corporate body)"),
    Alignment("lrmer:R5", "broader", "frbrer:P2009", "is created by (person)"),
    Alignment("lrmer:R6", "broader", "frbrer:P2011", "is realized by (corporate body)"),
    Alignment("lrmer:R6", "broader", "frbrer:P2013", "is realized by (person)"),
    Alignment("lrmer:R10", "broader", "frbrer:P2019", "is owned by (corporate body)"),
    Alignment("lrmer:R10", "broader", "frbrer:P2021", "is owned by (person)"),
    Alignment("lrmer:R12", "broader", "frbrer:P2023", "has as subject (concept)"),
    Alignment("lrmer:R12", "broader", "frbrer:P2029", "has as subject (place)"),
    Alignment("lrmer:R12", "broader", "frbrer:P2031", "has as subject (corporate body)"),
    Alignment("lrmer:R12", "broader", "frbrer:P2033", "has as subject (person)"),
    Alignment("lrmer:R12", "broader", "frbrer:P2035", "has as subject (work)"),
    Alignment("lrmer:R12", "broader", "frbrer:P2037", "has as subject (expression)"),
    Alignment("lrmer:R12", "broader", "frbrer:P2039", "has as subject (manifestation)"),
    Alignment("lrmer:R18", "same", "frbrer:P2057", "has part (work)"),
    Alignment("lrmer:R18i", "same", "frbrer:P2058", "is part (work) of"),
    Alignment("lrmer:R19", "broader", "frbrer:P2043", "has a successor (work) (from work)"),
    Alignment("lrmer:R20", "broader", "frbrer:P2046", "supplements (work) (from work)"),
    Alignment("lrmer:R20", "broader", "frbrer:P2048", "complements (work) (from work)"),
    Alignment("lrmer:R22", "broader", "frbrer:P2050", "is a summary (work) of (work)"),
    Alignment("lrmer:R22", "broader", "frbrer:P2052", "is an adaptation (work) of (work)"),
    Alignment("lrmer:R22", "broader", "frbrer:P2054", "is a transformation (work) of (work)"),
    Alignment("lrmer:R22", "broader", "frbrer:P2056", "is an imitation (work) of (work)"),
    Alignment("lrmer:R23", "same", "frbrer:P2079", "has part (expression)"),
    Alignment("lrmer:R23i", "same", "frbrer:P2080", "is part (expression) of"),
    Alignment("lrmer:R24", "broader", "frbrer:P2060", "is an abridgement (expression) of"),
    Alignment("lrmer:R24", "broader", "frbrer:P2062", "is a revision (expression) of"),
    Alignment("lrmer:R24", "broader", "frbrer:P2064", "is a translation (expression) of"),
    Alignment("lrmer:R24", "broader", "frbrer:P2066", "is an arrangement (expression) of"),
    Alignment("lrmer:R26", "same", "frbrer:P2085", "has part (manifestation)"),
    Alignment("lrmer:R26i", "same", "frbrer:P2086", "is part (manifestation) of"),
    Alignment("lrmer:R27", "same", "frbrer:P2081", "has a reproduction (manifestation) (from manifestation)"),
    Alignment("lrmer:R27i", "same", "frbrer:P2082", "is a reproduction (manifestation) of (manifestation)"),
    Alignment("lrmer:R29", "same", "frbrer:P2083", "has an alternate"),
    Alignment("rdawd:P10223", "narrower", "frbrer:P3001", "has title of the work"),
    Alignment("rdawd:P10004", "narrower", "frbrer:P3002", "has form of work"),
    Alignment("rdawd:P10219", "narrower", "frbrer:P3003", "has date of the work"),
    Alignment("rdaed:P20315", "narrower", "frbrer:P3008", "has title of the expression"),
    Alignment("lrmer:E3A6", "same", "frbrer:P3011", "has language of expression"),
    Alignment("rdamd:P30156", "narrower", "frbrer:P3020", "has title of the manifestation"),
    Alignment("rdamd:P30203", "narrower", "frbrer:P3020", "has title of the manifestation"),
    Alignment("rdamd:P30128", "narrower", "frbrer:P3020", "has title of the manifestation"),
    Alignment("rdamd:P30117", "narrower", "frbrer:P3021", "has statement of responsibility"),
    Alignment("rdamd:P30106", "narrower", "frbrer:P3022", "has series statement"),
    Alignment("rdamd:P30182", "narrower", "frbrer:P3024", "has extent of the carrier"),
    Alignment("rdamd:P30169", "narrower", "frbrer:P3027", "has dimensions of the carrier"),
    Alignment("rdamd:P30004", "narrower", "frbrer:P3028", "has manifestation identifier"),
    Alignment("rdamd:P30160", "narrower", "frbrer:P3029", "has terms of availability"),
    Alignment("rdaid:P40001", "narrower", "frbrer:P3031", "has item identifier"),
    Alignment("rdaid:P40026", "narrower", "frbrer:P3033", "has provenance of the item"),
]
