"""The site as a dataset, in VoID and DCAT."""

from mapping.entities import ENTITIES
from mapping.terms import PREFIXES, SAME_AS, literal, typed, web_address
from mapping.views.things import Restatement
from publisher.dumps.linksets import TARGETS
from publisher.dumps.manifest import Dump, read_manifest
from publisher.snapshot import Snapshot
from publisher.syntax import SYNTAXES
from publisher.views import VIEWS
from unimarc.text import display

NO_LICENCE = "The publisher has set no licence for this data."

_MEDIA_TYPES = "https://www.iana.org/assignments/media-types/"
_VOCABULARIES = (
    *("lrmer", "rdac", "rdau", "relators", "skos", "dcterms", "foaf", "prov", "schema"),
    *(f"rda{entity}{values}" for entity in "wemia" for values in "od"),
)
_SERVICES = {"sparql": "SPARQL endpoint", "oai": "OAI-PMH endpoint", "changes": "Activity Streams feed of changes"}


def _text(text: str) -> list[str]:
    return [literal(shown)] if (shown := display(text)) else []


def _count(number: int, datatype: str = "integer") -> list[str]:
    return [typed(str(number), datatype)]


def describe_dataset(site: Snapshot) -> bytes:
    return _Description(site).out.triples()


class _Description:
    def __init__(self, site: Snapshot) -> None:
        self.out = Restatement()
        self._site = site
        self._dataset = self._part("dataset")
        page = f"<{site.base}.well-known/void>"
        self.out.is_a(page, "void:DatasetDescription")
        self.out.add(page, "foaf:primaryTopic", [self._dataset])
        self._introduce()
        self._count()
        for dump in read_manifest(site, site.number):
            if dump.holds == "graph":
                self._add_dump(dump)
            elif dump.holds == "links" and dump.format == "nt" and dump.triples:
                self._add_link_set(dump)
        self._add_services()

    def _part(self, name: str) -> str:
        return f"<{self._site.base}.well-known/void#{name}>"

    def _state(self, subject: str, classes: str, statements: dict[str, list[str]]) -> list[str]:
        self.out.is_a(subject, *classes.split())
        for name, values in statements.items():
            self.out.add(subject, name, values)
        return [subject]

    def _licence(self) -> dict[str, list[str]]:
        given = self._site.settings.licence
        address = web_address(given)
        return {"dcterms:license": [f"<{address}>"]} if address else {"dcterms:rights": _text(given)}

    def _introduce(self) -> None:
        site, settings, dataset = self._site, self._site.settings, self._dataset
        self._state(
            dataset,
            "void:Dataset dcat:Dataset",
            {
                "dcterms:title": _text(settings.title),
                "dcterms:description": _text(settings.description),
                **self._licence(),
                "rdfs:comment": [] if display(settings.licence) else [literal(NO_LICENCE, "en")],
                "dcterms:issued": [typed(site.release(1).published, "dateTime")],
                "dcterms:modified": [typed(site.release().published, "dateTime")],
                "dcat:version": [literal(str(site.number))],
                "dcat:landingPage": [f"<{site.base}>"],
                "void:uriSpace": [literal(site.base)],
                "void:sparqlEndpoint": [f"<{site.base}sparql>"],
                "void:vocabulary": [*(f"<{PREFIXES[each]}>" for each in _VOCABULARIES), f"<{site.base}ns>"],
                "void:exampleResource": self._examples(),
            },
        )
        catalogue = {"dcterms:title": _text(settings.title), "dcat:dataset": [dataset]}
        self._state(self._part("catalogue"), "dcat:Catalog", catalogue)
        if name := _text(settings.publisher):
            publisher = self._state(self._part("publisher"), "foaf:Agent", {"foaf:name": name})
            for subject in (dataset, self._part("catalogue")):
                self.out.add(subject, "dcterms:publisher", publisher)

    def _examples(self) -> list[str]:
        site, found = self._site, []
        for segment in dict.fromkeys(
            ["bib", "auth", *(entity.segment for entity in ENTITIES.values() if entity.segment)]
        ):
            rows = site.db.execute(
                "SELECT id FROM document WHERE key GLOB ? AND state = 'live' AND kind != '' ORDER BY key LIMIT 1",
                (f"{segment}/*",),
            )
            found += [f"<{site.uri(document)}#about>" for document in site.by_ids(row[0] for row in rows)]
        return found

    def _count(self) -> None:
        summary = self._site.release().summary
        self.out.add(self._dataset, "void:triples", _count(summary.triples))
        self.out.add(self._dataset, "void:entities", _count(sum(summary.entities.values())))
        for kind, number in sorted(summary.entities.items()):
            partition = {"void:class": [ENTITIES[kind].classes[-1]], "void:entities": _count(number)}
            self.out.add(self._dataset, "void:classPartition", self._state(self._part(kind), "void:Dataset", partition))

    def _address(self, dump: Dump) -> str:
        """That of this release, which the size and the sum hold for."""
        return f"<{self._site.base}dumps/{self._site.number}/{dump.name}>"

    def _add_dump(self, dump: Dump) -> None:
        view, syntax = VIEWS[dump.view], SYNTAXES[dump.format]
        if dump.view == "lrm" and not dump.kind:
            self.out.add(self._dataset, "void:dataDump", [self._address(dump)])
        checksum = {
            "spdx:algorithm": ["<http://spdx.org/rdf/terms#checksumAlgorithm_sha256>"],
            "spdx:checksumValue": [typed(dump.sha256, "hexBinary")],
        }
        distribution = {
            "dcterms:title": [literal(", ".join(filter(None, (view.label, dump.kind, syntax.label))), "en")],
            "dcterms:conformsTo": [f"<{view.profile}>"],
            **self._licence(),
            "dcat:accessURL": [f"<{self._site.base}dumps/latest/{dump.name}>"],
            "dcat:downloadURL": [self._address(dump)],
            "dcat:mediaType": [] if dump.format == "jsonl" else [f"<{_MEDIA_TYPES}{syntax.media_type}>"],
            "dcat:compressFormat": [f"<{_MEDIA_TYPES}application/gzip>"],
            "dcat:byteSize": _count(dump.size, "nonNegativeInteger"),
        }
        node = self._state(self._part(dump.name), "dcat:Distribution", distribution)
        self.out.add(node[0], "spdx:checksum", self._state(self._part(f"{dump.name}-sum"), "spdx:Checksum", checksum))
        self.out.add(self._dataset, "dcat:distribution", node)

    def _add_link_set(self, dump: Dump) -> None:
        target = TARGETS[dump.target]
        other = {
            "dcterms:title": [literal(target.label)],
            "foaf:homepage": [f"<{target.homepage}>"],
            "void:uriSpace": [literal(target.prefix)],
        }
        link_set = {
            "void:subjectsTarget": [self._dataset],
            "void:objectsTarget": self._state(self._part(dump.target), "void:Dataset", other),
            "void:linkPredicate": [SAME_AS],
            "void:triples": _count(dump.triples or 0),
            "void:dataDump": [self._address(dump)],
        }
        self.out.add(
            self._dataset, "void:subset", self._state(self._part(f"links-{dump.target}"), "void:Linkset", link_set)
        )

    def _add_services(self) -> None:
        for path, title in _SERVICES.items():
            service = {
                "dcterms:title": [literal(title, "en")],
                "dcat:endpointURL": [f"<{self._site.base}{path}>"],
                "dcat:servesDataset": [self._dataset],
            }
            self.out.add(
                self._part("catalogue"), "dcat:service", self._state(self._part(path), "dcat:DataService", service)
            )
