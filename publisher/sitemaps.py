"""Sitemaps. Each covers a fixed run of document ids, so a document never moves from one to another."""

from xml.sax.saxutils import escape

from publisher.snapshot import Snapshot
from publisher.uris import written_path

SIZE = 10_000
_RUN = "id > :number * :size - :size AND id <= :number * :size AND state = 'live'"


def index(site: Snapshot) -> str:
    last = site.db.one("SELECT max(id) FROM document") or 0
    numbers = [
        number
        for number in range(1, -(-last // SIZE) + 1)
        if site.db.execute(f"SELECT 1 FROM document WHERE {_RUN} LIMIT 1", {"number": number, "size": SIZE}).fetchone()
    ]
    return _xml("sitemapindex", [f"<sitemap><loc>{escape(site.base)}sitemaps/{n}.xml</loc></sitemap>" for n in numbers])


def sitemap(site: Snapshot, number: int) -> str | None:
    rows = site.db.execute(
        f"""SELECT coalesce(address, key), published FROM document CROSS JOIN release ON number = changed
        WHERE {_RUN}""",
        {"number": number, "size": SIZE},
    )
    entries = [
        f"<url><loc>{escape(site.base + written_path(address))}</loc><lastmod>{changed}</lastmod></url>"
        for address, changed in rows
    ]
    return _xml("urlset", entries) if entries else None


def _xml(root: str, entries: list[str]) -> str:
    opening = f'<?xml version="1.0" encoding="UTF-8"?>\n<{root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">'
    return "\n".join([opening, *entries, f"</{root}>\n"])
