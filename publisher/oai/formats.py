"""The metadata formats."""

import re
from functools import lru_cache
from typing import NamedTuple
from xml.sax.saxutils import escape

from mapping.views import edm
from mapping.views.statements import PREFIXES, read_literal
from publisher.snapshot import Document, Snapshot
from publisher.syntax import serialize
from publisher.views import VIEWS, Viewer
from unimarc.record import AUTHORITY, BIBLIOGRAPHIC, Field, Record
from unimarc.writers import MARCXCHANGE_NAMESPACE, marcxchange

XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'

RDF_SCHEMA = f"""<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="{PREFIXES["rdf"]}">
  <element name="RDF">
    <complexType><sequence><any processContents="skip" minOccurs="0" maxOccurs="unbounded"/></sequence></complexType>
  </element>
</schema>
"""
"""The protocol wants an XML schema for every format, and RDF/XML has none."""


class Format(NamedTuple):
    prefix: str
    namespace: str
    schema: str  # absolute, or relative to the base URI
    dated_by: str  # a column of the datestamp table
    kinds: tuple[str, ...] = (BIBLIOGRAPHIC, AUTHORITY)

    @property
    def location(self) -> str:
        return f'{XSI} xsi:schemaLocation="{self.namespace} {self.schema}"'


FORMATS = {
    each.prefix: each
    for each in (
        Format(
            "oai_dc",
            "http://www.openarchives.org/OAI/2.0/oai_dc/",
            "http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
            "restated",
        ),
        Format(
            "marcxchange", MARCXCHANGE_NAMESPACE, "http://www.loc.gov/standards/iso25577/marcxchange-2-0.xsd", "changed"
        ),
        Format("edm", PREFIXES["rdf"], "http://www.europeana.eu/schemas/edm/EDM.xsd", "restated", (BIBLIOGRAPHIC,)),
        Format("rdf", PREFIXES["rdf"], "oai/rdf.xsd", "changed"),
    )
}


_CONTROL_TAG = re.compile("00[1-9A-Za-z]")
_DATA_TAG = re.compile("(?!000)[0-9A-Za-z]{3}")
_CODE = re.compile("[ -\xff]{0,8}")


def _within_schema(record: Record) -> Record:
    """Without the damage that MarcXchange has no room for, as a harvester may refuse a whole page for one record."""
    fields = [field for field in record.fields if field.data is not None and _CONTROL_TAG.fullmatch(field.tag)]
    for field in record.fields:
        subfields = [pair for pair in field.subfields if _CODE.fullmatch(pair[0])]
        if subfields and _DATA_TAG.fullmatch(field.tag):
            fields.append(Field(field.tag, re.sub("[^ -~]", " ", field.indicators[:2]), subfields))
    return Record(record.label, fields, record.kind)


class Disseminator:
    """Writes live records in one format."""

    def __init__(self, site: Snapshot, form: Format) -> None:
        self._site = site
        self._format = form
        self._restate = lru_cache(1)(Viewer(site, VIEWS["edm" if form.prefix == "edm" else "dc"]).restate)

    def has(self, document: Document) -> bool:
        """In EDM, a record that Europeana would refuse counts as deleted, so that an earlier version is withdrawn."""
        return self._format.prefix != "edm" or not edm.refusals(self._restate(document))

    def metadata(self, document: Document) -> str:
        match self._format.prefix:
            case "oai_dc":
                return self._dublin_core(document)
            case "marcxchange":
                record = self._site.public_record(document)
                assert record
                return marcxchange(_within_schema(record)).replace("<record ", f"<record {self._format.location} ", 1)
            case "edm":
                return self._rdf(self._restate(document).triples())
        return self._rdf(self._site.triples(document))

    def _rdf(self, triples: bytes) -> str:
        return serialize(triples, "rdf", self._site.base).decode().partition("?>")[2].strip()

    def _dublin_core(self, document: Document) -> str:
        (properties,) = self._restate(document).subjects.values()
        lines = [
            f'<oai_dc:dc xmlns:oai_dc="{self._format.namespace}" xmlns:dc="{PREFIXES["dc"]}" {self._format.location}>'
        ]
        for predicate, values in properties.items():
            name = predicate[1:-1].replace(PREFIXES["dc"], "dc:")
            for text, language, _ in map(read_literal, values):
                attribute = f' xml:lang="{language}"' if language else ""
                lines.append(f"<{name}{attribute}>{escape(text)}</{name}>")
        return "\n".join([*lines, "</oai_dc:dc>"])
