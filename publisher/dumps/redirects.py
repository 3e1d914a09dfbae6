"""Every URI that was once published and now answers 301 or 410."""

from collections.abc import Iterator
from io import TextIOWrapper

from publisher.dumps.manifest import Dump
from publisher.files import DUMPS, whole_file
from publisher.snapshot import COLUMNS, Document, Snapshot
from publisher.uris import uri_of
from unimarc.spreadsheet import Sheet

NAME = "redirects.csv"

_RETIRED = f"""
SELECT coalesce(address, key) AS old, {COLUMNS} FROM document WHERE state IN ('moved', 'gone')
UNION ALL SELECT address.address, {COLUMNS} FROM address CROSS JOIN document ON id = document
    WHERE address.address != coalesce(document.address, key) AND state != 'unpublished'
ORDER BY old
"""


def write_redirects(site: Snapshot) -> Dump:
    with whole_file(site.folder / DUMPS / NAME) as file:
        text = TextIOWrapper(file, encoding="utf-8", newline="")
        sheet = Sheet(text, ("uri", "status", "since", "successors"))
        for row in _rows(site):
            sheet.add(row)
        text.detach()
    return Dump(NAME, "redirects", "csv")


def _rows(site: Snapshot) -> Iterator[tuple[str, int, str, str]]:
    dates = dict(site.db.execute("SELECT number, published FROM release"))
    for old, *columns in site.db.execute(_RETIRED):
        document = Document._make(columns)
        end = site.destination(document)
        # The catalogue doesn't keep the day on which a live document changed its address.
        since = "" if document.state == "live" else dates[document.changed][:10]
        status, successors = (301, [end]) if end.state == "live" else (410, site.successors(end))
        yield uri_of(old, site.base), status, since, " ".join(map(site.uri, successors))
