"""The owl:sameAs links to ISNI, VIAF and Wikidata, as N-Triples and as BEACON."""

from collections import Counter
from contextlib import ExitStack
from typing import NamedTuple, Self

from mapping.terms import SAME_AS
from publisher.dumps.manifest import Dump
from publisher.files import DUMPS, gzip_writer, whole_file
from publisher.snapshot import Snapshot
from unimarc.text import display


class Target(NamedTuple):
    label: str
    prefix: str
    homepage: str


TARGETS = {
    "isni": Target("ISNI", "https://isni.org/isni/", "https://isni.org/"),
    "viaf": Target("VIAF", "http://viaf.org/viaf/", "https://viaf.org/"),
    "wikidata": Target("Wikidata", "http://www.wikidata.org/entity/", "https://www.wikidata.org/"),
}
_PREFIXES = {name: target.prefix.encode() for name, target in TARGETS.items()}
_PREDICATE = f"> {SAME_AS} <".encode()


def _names(target: str) -> tuple[str, str]:
    return f"links-{target}.nt.gz", f"beacon-{target}.txt"


class LinkSets(ExitStack):
    def __init__(self, site: Snapshot) -> None:
        super().__init__()
        self._site = site
        self._counts: Counter[str] = Counter()

    def __enter__(self) -> Self:
        folder = self._site.folder / DUMPS
        with ExitStack() as opening:
            self._triples = {name: opening.enter_context(gzip_writer(folder / _names(name)[0])) for name in TARGETS}
            self._beacons = {name: opening.enter_context(whole_file(folder / _names(name)[1])) for name in TARGETS}
            for name, file in self._beacons.items():
                file.write(self._header(name))
            self.push(opening.pop_all())
        return self

    def _header(self, name: str) -> bytes:
        site, settings = self._site, self._site.settings
        fields = {
            "FORMAT": "BEACON",
            "PREFIX": TARGETS[name].prefix,
            "RELATION": SAME_AS[1:-1],
            "NAME": display(settings.title),
            "INSTITUTION": display(settings.publisher),
            "HOMEPAGE": site.base,
            "FEED": f"{site.base}dumps/latest/{_names(name)[1]}",
        }
        return "".join([*(f"#{field}: {value}\n" for field, value in fields.items() if value), "\n"]).encode()

    def take(self, chunk: bytes) -> None:
        """Find the links in whole lines of N-Triples."""
        end = 0
        while (found := chunk.find(_PREDICATE, end)) >= 0:
            start, end = chunk.rfind(b"\n", 0, found) + 1, chunk.index(b"\n", found) + 1
            subject, target = chunk[start + 1 : found], chunk[found + len(_PREDICATE) : end - len("> .\n")]
            for name, prefix in _PREFIXES.items():
                if target.startswith(prefix) and b" " not in subject:  # else it is text in a literal
                    self._counts[name] += 1
                    self._triples[name].write(chunk[start:end])
                    self._beacons[name].write(b"%s||%s\n" % (target.removeprefix(prefix), subject))

    def dumps(self) -> list[Dump]:
        return [
            Dump(file, "links", form, target=name, triples=self._counts[name])
            for name in TARGETS
            for file, form in zip(_names(name), ("nt", "beacon"), strict=True)
        ]
