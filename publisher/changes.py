"""The changes to documents as Activity Streams 2.0, oldest first.

A page holds changes of one release and is named by its first document, so later releases never shift it.
"""

from publisher.snapshot import COLUMNS, Document, Snapshot

PAGE_SIZE = 500
_CONTEXT = "https://www.w3.org/ns/activitystreams"

Json = dict[str, object]
Start = tuple[int, int]  # release and document

_sizes: dict[tuple[str, int, str], int] = {}


def _size(site: Snapshot, release: int) -> int:
    """Counting a large release is slow, and its size never changes."""
    key = str(site.site), release, site.db.one("SELECT published FROM release WHERE number = ?", release)
    if key not in _sizes:
        _sizes[key] = site.db.one("SELECT count(*) FROM change WHERE release = ?", release)
    return _sizes[key]


def _link(site: Snapshot, start: Start) -> Json:
    return {"id": f"{site.base}changes/{start[0]}/{start[1]}", "type": "OrderedCollectionPage"}


def _after(site: Snapshot, release: int, document: int) -> Start | None:
    found: Start | None = site.db.execute(
        "SELECT release, document FROM change WHERE (release, document) > (?, ?) ORDER BY 1, 2 LIMIT 1",
        (release, document),
    ).fetchone()
    return found


def _page_before(site: Snapshot, release: int, document: int) -> Start | None:
    rows = site.db.execute(
        "SELECT release, document FROM change WHERE (release, document) < (?, ?) ORDER BY 1 DESC, 2 DESC LIMIT ?",
        (release, document, PAGE_SIZE),
    ).fetchall()
    if not rows:
        return None
    earlier = rows[0][0]
    rows = [row for row in rows if row[0] == earlier]
    start: Start = rows[-1] if earlier == release else rows[(_size(site, earlier) - 1) % PAGE_SIZE]
    return start


def collection(site: Snapshot, after: int = 0) -> Json:
    """All changes, or those that a reader of the dump of the release `after` lacks."""
    feed: Json = {
        "@context": _CONTEXT,
        "id": f"{site.base}changes" + (f"?after={after}" if after else ""),
        "type": "OrderedCollection",
        "summary": f"Changes to {site.settings.title}",
        "totalItems": sum(_size(site, release) for release in range(after + 1, site.number + 1)),
    }
    first, last = _after(site, after + 1, 0), _page_before(site, site.number + 1, 0)
    return feed | {"first": _link(site, first), "last": _link(site, last)} if first and last else feed


def page(site: Snapshot, release: int, first: int) -> Json | None:
    rows = site.db.execute(
        f"""SELECT {COLUMNS}, action FROM change CROSS JOIN document ON id = change.document
        WHERE release = ? AND change.document >= ? ORDER BY change.document LIMIT ?""",
        (release, first, PAGE_SIZE),
    ).fetchall()
    if not rows or rows[0][0] != first:
        return None
    published = site.release(release).published
    neighbours = {"prev": _page_before(site, release, first), "next": _after(site, release, rows[-1][0])}
    return {
        "@context": _CONTEXT,
        **_link(site, (release, first)),
        "partOf": {"id": f"{site.base}changes", "type": "OrderedCollection"},
        **{name: _link(site, start) for name, start in neighbours.items() if start},
        "orderedItems": [_activity(site, release, published, Document._make(row[:-1]), row[-1]) for row in rows],
    }


def _activity(site: Snapshot, release: int, published: str, document: Document, action: str) -> Json:
    def reference(to: Document) -> Json:
        return {"id": site.uri(to), "type": "Document"}

    activity: Json = {
        "id": f"{site.base}changes#{release}-{document.id}",
        "type": action.title(),
        "published": published,
        "endTime": published,
        "object": reference(document),
    }
    # Where it leads today. If it has come back since, a later activity says so.
    if action == "move" and document.state == "moved":
        activity["target"] = reference(site.destination(document))
    return activity
