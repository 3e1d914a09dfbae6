"""/browse, the alphabetical index of headings; and the GARR entry on an authority record's page."""

from flask import Blueprint, abort, render_template, request
from flask_babel import gettext

from publisher import browsing, entries
from publisher.finding import LONGEST_TEXT
from unimarc.garr.entries import filing_key
from unimarc.garr.layout import Line
from unimarc.record import Record
from web.context import snapshot
from web.languages import language
from web.paging import pager

blueprint = Blueprint("browse", __name__)

PAGE_SIZE = 60  # keys
MOST_UNDER_A_KEY = 20  # the rest are on pages of their own


@blueprint.app_template_global()
def garr_entry(record: Record) -> list[Line]:
    return entries.record_entry(record, language())


@blueprint.get("/browse")
def browse() -> str:
    db, kind = snapshot().db, _kind()
    if key := _key("heading"):
        return _one_key(key, kind)
    start = _key("from")
    keys = browsing.keys_from(db, start, kind, PAGE_SIZE + 1)
    earlier = browsing.keys_before(db, start, kind, PAGE_SIZE)
    groups = []
    for key in keys[:PAGE_SIZE]:
        filed = browsing.under(db, key, kind, MOST_UNDER_A_KEY + 1)
        groups.append((_entries(filed[:MOST_UNDER_A_KEY]), key if len(filed) > MOST_UNDER_A_KEY else ""))
    return render_template(
        "browse.html",
        type=kind,
        types=browsing.kinds(db),
        start=request.args.get("from", ""),
        initial=keys[0][0] if keys else "",
        initials=browsing.initials(db, kind),
        groups=groups,
        previous=earlier[-1] if earlier else "",
        following=keys[PAGE_SIZE] if len(keys) > PAGE_SIZE else "",
    )


def _one_key(key: str, kind: str) -> str:
    db = snapshot().db
    total = browsing.count_under(db, key, kind) or abort(404, gettext("The index has no such heading."))
    pages = pager(total, "browse", heading=key, type=kind)
    found = _entries(browsing.under(db, key, kind, pages.size, pages.offset))
    return render_template("browse_heading.html", key=key, type=kind, entries=found, pager=pages)


def _entries(filed: list[browsing.Filed]) -> list[list[Line]]:
    site = snapshot()
    paths = {document.id: document.path for document in site.by_ids(each.document for each in filed)}
    return list(entries.index_entries(filed, entries.records_of(site), language(), paths))


def _key(name: str) -> str:
    text = request.args.get(name, "").strip()
    if len(text) > LONGEST_TEXT:
        abort(400, gettext("A search can be up to %(most)s characters long.", most=LONGEST_TEXT))
    return filing_key(text)


def _kind() -> str:
    kind = request.args.get("type", "")
    if kind and kind not in browsing.KINDS:
        choices = ", ".join(browsing.KINDS)
        abort(400, gettext("The parameter %(name)s is one of: %(choices)s.", name="type", choices=choices))
    return kind
