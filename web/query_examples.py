"""The worked examples of the query page. A name in capitals, such as <AGENT>, stands for something in the site."""

import re
from importlib.resources import files
from typing import NamedTuple

import pyoxigraph as ox
from flask_babel import LazyString, lazy_gettext

from publisher.snapshot import Document, Snapshot

# By the name of their file in queries/.
ABOUT_ONE_ENTITY = {
    "works-by-agent": lazy_gettext("An author's works"),
    "editions-of-work": lazy_gettext("A work's editions, by language"),
    "translations": lazy_gettext("A translator's translations"),
    "names-of-agent": lazy_gettext("Every name of an agent"),
    "works-on-subject": lazy_gettext("Works on a subject"),
    "parts-of-host": lazy_gettext("What a serial or series contains"),
    "by-isbn": lazy_gettext("From an ISBN to other editions"),
    "by-isni": lazy_gettext("From an ISNI to other identifiers"),
    "describe": lazy_gettext("All about one entity"),
    "dublin-core": lazy_gettext("An author's books in Dublin Core"),
}
ABOUT_THE_CATALOGUE = {
    "title-words": lazy_gettext("Titles that contain a word"),
    "prolific": lazy_gettext("The authors with most works"),
    "languages": lazy_gettext("Expressions by language"),
    "decades": lazy_gettext("Editions by decade"),
}
# The choice looks at this much of a site, however large that is.
ROWS_SEEN = 100_000
DOCUMENTS_SEEN = 500
ENOUGH = 100  # a subject with 100,000 works makes a poor example

_PLACEHOLDER = re.compile("<([A-Z]+)>")


class Example(NamedTuple):
    name: str
    title: LazyString
    query: str


def examples(site: Snapshot) -> list[Example]:
    """Those for which the site has something to ask about."""
    chosen = _choose(site)
    found = []
    for name, title in (ABOUT_ONE_ENTITY | ABOUT_THE_CATALOGUE).items():
        text = files("web").joinpath("queries", f"{name}.rq").read_text(encoding="utf-8")
        if all(chosen[each] for each in _PLACEHOLDER.findall(text)):
            found.append(Example(name, title, _PLACEHOLDER.sub(lambda match: chosen[match[1]], text)))
    return found


def _choose(site: Snapshot) -> dict[str, str]:
    """A SPARQL term for each placeholder, or nothing."""
    linked = {"AGENT": "lrmer:R5", "TRANSLATOR": "rdaeo:P20037", "SUBJECT": "lrmer:R12", "HOST": "lrmer:R26i"}
    documents = {name: _much_linked(site, predicate) for name, predicate in linked.items()}
    documents["WORK"] = work = _much_published(site)
    chosen = {name: f"<{site.uri(each)}#about>" if each else "" for name, each in documents.items()}
    words = re.findall(r"\w+", work.label.lower()) if work else []
    return chosen | {
        "WORD": str(ox.Literal(max(words, key=len))) if words else "",
        "ISBN": _first(site, "bib/", "manifestation", r'P30004> ("ISBN \w+") '),
        "ISNI": _first(site, "auth/", "person", r"#sameAs> (<https://isni\.org/isni/\w+>) "),
        "NAMED": _first(site, "auth/", "person", r"(<[^>]+>) <[^>]+#altLabel> "),
    }


def _much_linked(site: Snapshot, predicate: str) -> Document | None:
    return _document(site, "(SELECT target, predicate FROM link LIMIT ?) WHERE predicate = ?", predicate)


def _much_published(site: Snapshot) -> Document | None:
    return _document(
        site, "(SELECT work AS target, record, expression FROM placement LIMIT ?) WHERE record != expression"
    )


def _document(site: Snapshot, rows: str, *parameters: str) -> Document | None:
    sql = f"SELECT target FROM {rows} GROUP BY 1 ORDER BY abs(count(*) - {ENOUGH}), 1 LIMIT 1"
    return next(iter(site.by_ids([site.db.one(sql, ROWS_SEEN, *parameters)])), None)


def _first(site: Snapshot, segment: str, kind: str, pattern: str) -> str:
    """What a pattern first finds in the N-Triples of records of one kind."""
    rows = site.db.execute(
        """SELECT id FROM (SELECT id, kind FROM document WHERE key > ?1 AND key < ?1 || '~~' ORDER BY key LIMIT ?2)
        AS document CROSS JOIN record USING (id) WHERE document.kind = ?3 AND id IN (SELECT document FROM content)
        LIMIT ?4""",
        (segment, ROWS_SEEN, kind, DOCUMENTS_SEEN),
    )
    for document in site.by_ids(id for (id,) in rows):
        if found := re.search(pattern, site.triples(document).decode()):
            return found[1]
    return ""
