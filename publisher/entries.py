"""GARR entries of a site or of files: those of records, and those that the index generates."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import groupby

from mapping.authority.entity import main_heading
from mapping.authority.entries import entry_of, postings_of
from publisher import browsing
from publisher.browsing import Filed
from publisher.catalogue import Catalogue
from publisher.packing import pack_record, unpack_record
from publisher.snapshot import Snapshot
from unimarc.garr.entries import filing_key
from unimarc.garr.index import AUTHORIZED, RELATED, SIGNPOST, VARIANT
from unimarc.garr.layout import Line, lines, see_mark
from unimarc.record import Record

RecordOf = Callable[[int], Record | None]


def record_entry(record: Record | None, language: str) -> list[Line]:
    """Nothing if the record has no heading."""
    entry = entry_of(record) if record else None
    return lines(entry, language) if entry else []


def index_entries(
    filed: Iterable[Filed], record_of: RecordOf, language: str, paths: dict[int, str] | None = None
) -> Iterator[list[Line]]:
    """The entries under one key. A heading that several records refer from has one entry, which lists them all."""
    by_heading: dict[str, list[Filed]] = defaultdict(list)
    for each in filed:
        by_heading[each.posting.heading].append(each)
    for heading in sorted(by_heading, key=lambda text: (min(each.posting.role for each in by_heading[text]), text)):
        yield from _under_heading(heading, by_heading[heading], record_of, language, paths or {})


def _under_heading(
    heading: str, filed: Sequence[Filed], record_of: RecordOf, language: str, paths: dict[int, str]
) -> list[list[Line]]:
    own = []
    for posting, document in sorted(filed, key=lambda each: (each.posting, paths.get(each.document, ""))):
        if posting.role in (AUTHORIZED, SIGNPOST):
            said = record_entry(record_of(document), language)[1:] if posting.role == SIGNPOST else []
            line = Line("heading", heading, path=paths.get(document, ""))
            own.append([line, *(each for each in said if each.area != "source")])
    variants, related = (list(_references(filed, role, language, paths)) for role in (VARIANT, RELATED))
    # A variant may be a namesake's, so it never stands under an authorized heading; nor does anything among namesakes.
    if len(own) == 1:
        own[0] += related
    references = variants if len(own) == 1 else variants + related
    return own + ([[Line("heading", heading), *references]] if references else [])


def _references(filed: Sequence[Filed], role: int, language: str, paths: dict[int, str]) -> Iterator[Line]:
    references = sorted(
        (posting.phrase(language), filing_key(posting.target), posting.target, paths.get(document, ""))
        for posting, document in filed
        if posting.role == role
    )
    for phrase, group in groupby(references, lambda each: each[0]):
        yield Line("phrase", phrase)
        for *_, target, path in group:
            yield Line("target", target, see_mark(role == RELATED), path=path)


def records_of(site: Snapshot) -> RecordOf:
    return lambda document: site.public_record(site.by_ids([document])[0])


def site_records(site: Snapshot) -> Iterator[Record]:
    """The public authority records, in the order of their headings."""
    found = site.db.execute(
        f"SELECT document FROM posting WHERE role IN ({AUTHORIZED}, {SIGNPOST}) ORDER BY key, role, heading"
    )
    return filter(None, map(records_of(site), (document for (document,) in found)))


def whole_index(db: Catalogue, record_of: RecordOf, language: str) -> Iterator[list[Line]]:
    for filed in browsing.whole(db):
        yield from index_entries(filed, record_of, language)


def index_of_records(records: Iterable[Record], language: str) -> Iterator[list[Line]]:
    """It is sorted in a temporary database, so memory doesn't grow with the file."""
    with closing(Catalogue("")) as db:
        db.steps(browsing.SCHEMA + "CREATE TABLE signpost (document INTEGER PRIMARY KEY, data BLOB)")
        for number, record in enumerate(records):
            if heading := main_heading(record):
                postings = postings_of(record, heading.identity)
                browsing.add(db, [(*posting, number) for posting in postings])
                if postings[0].role == SIGNPOST:
                    db.execute("INSERT INTO signpost VALUES (?, ?)", (number, pack_record(record)))
        query = "SELECT data FROM signpost WHERE document = ?"
        yield from whole_index(db, lambda number: unpack_record(db.one(query, number)), language)
