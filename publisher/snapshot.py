"""One release of a site, for reading. Nothing read through a snapshot comes from another release."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

import msgspec

from mapping.privacy import public_record
from publisher.catalogue import EACH, Catalogue
from publisher.files import release_folder
from publisher.packing import packer, unpack_record
from publisher.settings import Settings
from publisher.summary import Release, Summary
from publisher.uris import address_of, path_of, uri_of, written_path
from unimarc.errors import UnilodError
from unimarc.record import Record

COLUMNS = "document.id, key, coalesce(document.address, key), state, document.kind, label, created, changed"


class Document(NamedTuple):
    id: int
    key: str  # such as bib/123
    address: str  # its key, or its own 003; see `publisher.uris`
    state: str  # live, moved or gone
    kind: str  # of its entity; empty for a reference or explanatory record
    label: str
    created: int | None  # releases
    changed: int

    @property
    def path(self) -> str:
        """Where it is served, below the site's root, as written in a link."""
        return written_path(self.address)


def _release(number: int, published: str, action: str, summary: str, pruned: int) -> Release:
    return Release(number, published, action, msgspec.json.decode(summary, type=Summary), bool(pruned))


class Snapshot:
    """`db` is inside a transaction. `settings.base_uri` is the one that the release was made with."""

    def __init__(self, db: Catalogue, site: Path, settings: Settings, primer: bytes) -> None:
        self.db = db
        self.site = site
        self.settings = settings
        self.base = settings.base_uri
        self.number: int = db.one("SELECT max(number) FROM release")
        self._packer = packer(primer)

    @property
    def folder(self) -> Path:
        return release_folder(self.site, self.number)

    def release(self, number: int | None = None) -> Release:
        return _release(*self.db.execute("SELECT * FROM release WHERE number = ?", (number or self.number,)).fetchone())

    def releases(self) -> list[Release]:
        return [_release(*row) for row in self.db.execute("SELECT * FROM release ORDER BY number")]

    def uri(self, document: Document) -> str:
        return uri_of(document.address, self.base)

    def at(self, path: str) -> Document | None:
        """The document that is, or ever was, served at a decoded path below the site's root."""
        row = (
            self.db.execute(
                f"SELECT {COLUMNS} FROM document WHERE key = ? AND state != 'unpublished'", (path,)
            ).fetchone()
            or self.db.execute(
                f"SELECT {COLUMNS} FROM address JOIN document ON id = document WHERE path = ?", (path,)
            ).fetchone()
        )
        return Document._make(row) if row else None

    def by_uri(self, uri: str) -> Document | None:
        """The document of one of the site's URIs, with or without a fragment."""
        uri = uri.partition("#")[0]
        if not uri.startswith((self.base, *self.settings.mapping.own_prefixes)):
            return None
        return self.at(path_of(address_of(uri, self.base)))

    def named(self, name: str) -> Document:
        """The live document that a user means by a URI or a path, following redirects."""
        name = name.strip().strip("<>")
        found = self.by_uri(name) or self.at(unquote(name.partition("#")[0]).removeprefix("/"))
        if not found:
            raise UnilodError(
                f"The site has nothing at {name}. Give a URI under {self.base}, or a path such as bib/123."
            )
        found = self.destination(found)
        if found.state != "live":
            raise UnilodError(f"{name} was withdrawn on {self.release(found.changed).published[:10]}.")
        return found

    def by_ids(self, ids: Iterable[int]) -> list[Document]:
        """In the order of their keys."""
        rows = self.db.among(f"SELECT {COLUMNS} FROM document WHERE id IN {EACH} ORDER BY key", ids)
        return list(map(Document._make, rows))

    def destination(self, document: Document) -> Document:
        """The end of a chain of moves: a live document or a gone one."""
        while document.state == "moved":
            (document,) = self._next(document)
        return document

    def successors(self, document: Document) -> list[Document]:
        """The live documents that a moved or gone one leads to."""
        found: list[Document] = []
        seen, waiting = {document.id}, [document]
        while waiting:
            for successor in self._next(waiting.pop()):
                if successor.id not in seen:
                    seen.add(successor.id)
                    (found if successor.state == "live" else waiting).append(successor)
        return sorted(found, key=lambda each: each.key)

    def _next(self, document: Document) -> list[Document]:
        return self.by_ids(
            row[0] for row in self.db.execute("SELECT successor FROM successor WHERE document = ?", (document.id,))
        )

    def triples(self, document: Document) -> bytes:
        """A live document as N-Triples: the lines of each subject stand together."""
        return self._packer.decompress(self.db.one("SELECT body FROM content WHERE document = ?", document.id))

    def each_document(self, kinds: Iterable[str] = ()) -> Iterator[tuple[Document, bytes]]:
        """Every live document with its N-Triples, in the order of their keys."""
        kinds = list(kinds)
        rows = self.db.among(
            f"""SELECT {COLUMNS}, body FROM document CROSS JOIN content ON document = id
            WHERE (kind IN {EACH} OR ?) ORDER BY key""",
            kinds,
            not kinds,
        )
        decompress = self._packer.decompress
        return ((Document._make(row[:-1]), decompress(row[-1])) for row in rows)

    def public_record(self, document: Document) -> Record | None:
        """The live record of a document, without what is not public."""
        row = self.db.execute(
            "SELECT data, source FROM record JOIN version ON version.id = record.version WHERE record.id = ? AND live",
            (document.id,),
        ).fetchone()
        return public_record(unpack_record(row[0]), self.settings.mapping_for(row[1])) if row else None
