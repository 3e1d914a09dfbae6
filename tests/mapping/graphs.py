"""The graph of one record, as if every link had found a record of its own. It stands in for the publisher."""

import re

import pyoxigraph as ox

from mapping import terms
from mapping.describe import describe
from mapping.entities import ENTITIES
from mapping.options import MappingOptions
from tests import notation

BASE = "https://example.org/"
THIS = f"<{BASE}this#about>"
_LABELS = {"bibliographic": "nam", "authority": "nx#", "holdings": "nxa"}
_LRM = terms.PREFIXES["lrmer"]


def example_record(text, kind="bibliographic"):
    record = notation.record(text if text.lstrip().startswith("= ") else f"= {_LABELS[kind]}\n{text}")
    record.kind = kind
    return record


def draft_of(text, kind="bibliographic", **options):
    return describe(example_record(text, kind), MappingOptions(**options))


class Graph:
    """A target with a number is <number>, as in `?this lrmer:R26i <B2>`; its work is <B2/work>."""

    def __init__(self, record, kind="bibliographic", **options):
        record = example_record(record, kind) if isinstance(record, str) else record
        self.draft = describe(record, MappingOptions(**options))
        self.text = "".join(_documents(self.draft.finish()))
        self.store = ox.Store()
        self.store.load(self.text, ox.RdfFormat.N_TRIPLES)

    def _query(self, form, pattern):
        pattern = re.sub(r"<(?!http)([\w/]+)>", rf"<{BASE}\1#about>", pattern)
        return self.store.query(f"{form} {{ VALUES ?this {{ {THIS} }} {pattern} }}", prefixes=terms.prefixes(BASE))

    def has(self, pattern):
        return bool(self._query("ASK", pattern))

    def values(self, path):
        """The sorted values at the end of a property path from the record's thing."""
        return sorted(row[0].value for row in self._query("SELECT ?value", f"?this {path} ?value"))


def _documents(description):
    names = [
        "/".join(filter(None, (re.sub(r"\W", "_", "".join(each.numbers[:1])) or f"node{place}", each.through)))
        for place, each in enumerate(description.references)
    ]

    def placed(statements, name):
        statements = statements.replace(f"{terms.NODE}self{terms.NODE}", THIS)
        statements = re.sub("\x01([0-9]+)\x01", lambda found: f"<{BASE}{names[int(found[1])]}#about>", statements)
        return statements.replace(terms.DOCUMENT, BASE + name).replace(terms.BASE, BASE)

    yield placed(description.statements + _entity(description.identity), "this")
    for place, each in enumerate(description.references):
        own = _typed(each.through) if each.through else _entity(each.identity) + each.statements
        yield placed(own + description.elsewhere.get(place, ""), names[place])
    kind = description.identity.kind if description.identity else ""
    for number, claim in enumerate(description.claims):
        work = "this" if kind == "work" else f"work{number}"
        expression = "this" if kind == "expression" else f"expression{number}"
        yield placed(claim.work + _typed("work"), work)
        if kind != "work":
            yield placed(claim.expression + _typed("expression"), expression) + _backbone(work, "R2", expression)
        if kind == "manifestation":
            yield _backbone(expression, "R3", "this")


def _typed(kind):
    return "".join(f"{terms.ABOUT} {terms.TYPE} {each} .\n" for each in ENTITIES[kind].classes)


def _entity(identity):
    if not identity:
        return ""
    return f"{_typed(identity.kind)}{terms.ABOUT} {terms.LABEL} {terms.literal(identity.label, identity.language)} .\n"


def _backbone(upper, link, lower):
    upper, lower = f"<{BASE}{upper}#about>", f"<{BASE}{lower}#about>"
    return f"{upper} <{_LRM}{link}> {lower} .\n{lower} <{_LRM}{link}i> {upper} .\n"
