"""Compact JSON-LD with its context inline. The opaque codes of LRMer, RDA and the relators go by their labels."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache
from typing import BinaryIO

import msgspec

from mapping.terms import LABEL, TYPE
from mapping.views.statements import by_subject, read_literal
from publisher.syntax.names import Names
from publisher.vocabulary import labels

Json = dict[str, object]


@cache
def _aliases() -> dict[str, str]:
    """A key for each opaque code whose label no other has: `hasTitleProper` for rdamd:P30156."""
    keys = {}
    for name, label in sorted(labels().items()):
        if name.startswith(("lrmer:", "rda", "relators:")):
            key = "".join(word[0].upper() + word[1:] for word in re.findall("[A-Za-z0-9]+", label))
            is_class = re.fullmatch(r"lrmer:E\d+|rdac:.*", name)
            keys[name] = key if is_class else key[0].lower() + key[1:]
    counts = Counter(keys.values())
    return {name: key for name, key in keys.items() if counts[key] == 1} | {"rdfs:label": "label"}


class _Compactor:
    """Turns statements into node objects, and notes the context that they need."""

    def __init__(self, names: Names, vocabulary: str) -> None:
        self._names = names
        self._vocabulary = vocabulary
        self._aliases = {} if vocabulary else _aliases()
        self._keys: dict[str, str] = {}
        self._prefixes: set[str] = set()
        self._aliased: set[str] = set()

    def context(self, *, whole: bool = False) -> Json:
        namespaces = self._names.namespaces
        context: Json = {"@vocab": namespaces[self._vocabulary]} if self._vocabulary else {}
        context.update((prefix, namespaces[prefix]) for prefix in sorted(namespaces if whole else self._prefixes))
        aliased = [name for name in self._aliases if name.partition(":")[0] in namespaces] if whole else self._aliased
        context.update((self._aliases[name], name) for name in sorted(aliased))
        return context

    def nodes(self, triples: bytes) -> list[Json]:
        return [self._node(subject, properties) for subject, properties in by_subject(triples).items()]

    def _node(self, subject: str, properties: dict[str, list[str]]) -> Json:
        node: Json = {"@id": _identifier(subject)}
        if TYPE in properties and all(value[0] == "<" for value in properties[TYPE]):
            node["@type"] = _one_or_all([self._key(value) for value in properties.pop(TYPE)])
        if LABEL in properties:
            properties = {LABEL: [], **properties}
        for predicate, values in properties.items():
            node[self._key(predicate)] = _one_or_all([self._value(value) for value in values])
        return node

    def _key(self, term: str) -> str:
        if term not in self._keys:
            self._keys[term] = self._new_key(term)
        return self._keys[term]

    def _new_key(self, term: str) -> str:
        name = self._names[term]
        if name == term:
            return _identifier(term)
        prefix, _, local_name = name.partition(":")
        if prefix == self._vocabulary and local_name not in self._names.namespaces:
            return local_name
        self._prefixes.add(prefix)
        if name in self._aliases:
            self._aliased.add(name)
        return self._aliases.get(name, name)

    def _value(self, term: str) -> object:
        if term[0] != '"':
            return {"@id": _identifier(term)}
        text, language, datatype = read_literal(term)
        if datatype:
            return {"@value": text, "@type": self._key(f"<{datatype}>")}
        if "--" in language:
            language, direction = language.split("--")
            return {"@value": text, "@language": language, "@direction": direction}
        return {"@value": text, "@language": language} if language else text


def _identifier(term: str) -> str:
    if term.startswith("<<"):
        raise ValueError("JSON-LD can't hold a triple term.")
    return term[1:-1] if term[0] == "<" else term


def _one_or_all(values: list[object]) -> object:
    return values[0] if len(values) == 1 else values


def document(triples: bytes, names: Names, vocabulary: str, *, indented: bool) -> bytes:
    compactor = _Compactor(names, vocabulary)
    nodes = compactor.nodes(triples)
    text = msgspec.json.encode(
        {"@context": compactor.context(), **(nodes[0] if len(nodes) == 1 else {"@graph": nodes})}
    )
    return (msgspec.json.format(text) if indented else text) + b"\n"


def write(documents: Iterable[bytes], names: Names, vocabulary: str, out: BinaryIO) -> None:
    """One JSON-LD document, with a node on each line."""
    compactor = _Compactor(names, vocabulary)
    out.write(b'{"@context":' + msgspec.json.encode(compactor.context(whole=True)) + b',\n"@graph":[')
    separator = b"\n"
    for triples in documents:
        for node in compactor.nodes(triples):
            out.write(separator + msgspec.json.encode(node))
            separator = b",\n"
    out.write(b"\n]}\n")
