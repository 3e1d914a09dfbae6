"""The repository's items, which are the authority and bibliographic records, and lists of them."""

import re
from typing import NamedTuple

from publisher.oai.arguments import OaiError, is_date
from publisher.oai.formats import FORMATS, Format
from publisher.packing import opaque_id
from publisher.snapshot import COLUMNS, Document, Snapshot
from unimarc.record import AUTHORITY, BIBLIOGRAPHIC

KIND_SETS = {"bib": BIBLIOGRAPHIC, "auth": AUTHORITY}
_TOKEN = re.compile(r"([a-z_]+)!([\w.-]*)!([0-9TZ:-]*)((?:![0-9]{1,15}){5})!(\w+)", re.ASCII)


class Item(NamedTuple):
    document: Document
    kind: str
    source: str
    live: bool
    release: int
    datestamp: str

    @property
    def sets(self) -> list[str]:
        return [self.document.key.partition("/")[0], *([set_of(self.source)] if self.source else [])]


def set_of(source: str) -> str:
    return f"source.{source}" if source in KIND_SETS else source


def sources(site: Snapshot) -> list[str]:
    return [row[0] for row in site.db.execute("SELECT DISTINCT source FROM datestamp WHERE source != '' ORDER BY 1")]


def _items(site: Snapshot, form: Format, clauses: str, parameters: dict[str, object]) -> list[Item]:
    rows = site.db.execute(
        f"""SELECT {COLUMNS}, record_kind, source, (SELECT live FROM record WHERE id = record), stamp, published
        FROM (SELECT record, kind AS record_kind, source, {form.dated_by} AS stamp FROM datestamp {clauses})
        CROSS JOIN document ON id = record CROSS JOIN release ON number = stamp ORDER BY stamp, record""",
        parameters,
    )
    return [Item(Document._make(row[:-5]), *row[-5:]) for row in rows]


def item_named(site: Snapshot, identifier: str, form: Format) -> Item:
    document = site.by_uri(identifier) if identifier.isprintable() else None
    found = _items(site, form, "WHERE record = :id", {"id": document.id}) if document else []
    if not found:
        raise OaiError("idDoesNotExist", f"No record has that identifier. One looks like {site.base}bib/123.")
    return found[0]


class Place(NamedTuple):
    """Where a harvester is in a list. Lists are in the order of release and then of record, so one that changes in the
    meantime moves to the end, and none is missed."""

    prefix: str
    set: str
    until: str
    release: int  # of the last item sent
    record: int
    cursor: int = 0
    size: int = 0
    counted_at: int = 0  # the release in which that was the size

    def token(self, site: Snapshot) -> str:
        return "!".join([*map(str, self), _site_mark(site)])

    def items(self, site: Snapshot, limit: int) -> list[Item]:
        form, found = FORMATS[self.prefix], list[Item]()
        for condition, parameters in self._ahead(site):
            clauses = f"WHERE {condition} ORDER BY {form.dated_by}, record LIMIT {limit - len(found)}"
            found += _items(site, form, clauses, parameters)
        return found

    def counted(self, site: Snapshot) -> "Place":
        if self.counted_at == site.number:
            return self
        ahead = sum(
            site.db.execute(f"SELECT count(*) FROM datestamp WHERE {condition}", parameters).fetchone()[0]
            for condition, parameters in self._ahead(site)
        )
        return self._replace(size=self.cursor + ahead, counted_at=site.number)

    def _ahead(self, site: Snapshot) -> list[tuple[str, dict[str, object]]]:
        """The rest of this release, then the later ones. As one condition, SQLite would not seek to the record."""
        form = FORMATS[self.prefix]
        until = self.until if "T" in self.until else f"{self.until or '9999'}T23:59:59Z"
        last = site.db.one("SELECT max(number) FROM release WHERE published <= ?", until) or 0
        chosen = ["+kind = :kind"] * (self.set in KIND_SETS) + ["+kind = :only"] * (len(form.kinds) == 1)
        if self.set and self.set not in KIND_SETS:
            chosen.append("source = :source")
        parameters: dict[str, object] = {
            **self._asdict(),
            "last": last,
            "kind": KIND_SETS.get(self.set),
            "only": form.kinds[0],
            "source": self.set.removeprefix("source.") or None,
        }
        ranges = (
            f"{form.dated_by} = :release AND record > :record AND :release <= :last",
            f"{form.dated_by} > :release AND {form.dated_by} <= :last",
        )
        return [(" AND ".join([each, *chosen]), parameters) for each in ranges]


def start_of(site: Snapshot, form: Format, arguments: dict[str, str]) -> Place:
    first = site.db.one("SELECT min(number) FROM release WHERE published >= ?", arguments.get("from", ""))
    return Place(form.prefix, arguments.get("set", ""), arguments.get("until", ""), first or site.number + 1, 0)


def place_of(site: Snapshot, token: str) -> Place:
    found = _TOKEN.fullmatch(token)
    if not found or found[1] not in FORMATS or (found[3] and not is_date(found[3])) or found[5] != _site_mark(site):
        raise OaiError("badResumptionToken", "This site didn't give out that token. Start the list again.")
    return Place(found[1], found[2], found[3], *map(int, found[4].split("!")[1:]))


def _site_mark(site: Snapshot) -> str:
    """A site that is made afresh numbers its records differently, so the tokens of the old one must not fit."""
    return opaque_id(site.db.one("SELECT published FROM release WHERE number = 1"))[:6]
