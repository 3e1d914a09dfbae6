"""Entries as lines with the prescribed marks, for a page or for plain text."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from unimarc.garr.entries import Entry, Referral, Source, Tracing
from unimarc.garr.phrases import RELATIONS, REVISED

Area = Literal["heading", "parallel", "note", "phrase", "target", "tracing", "source"]


class Line(NamedTuple):
    area: Area
    text: str
    mark: str = ""
    remark: str = ""
    key: str = ""  # of a heading that can be looked up in the index
    path: str = ""  # of the document that the heading names


def lines(entry: Entry, language: str) -> list[Line]:
    """An element that is absent takes its mark with it."""
    found = [
        Line("heading", entry.heading.text),
        *(Line("parallel", name.text, "=") for name in entry.parallels),
        *(Line("note", note) for note in entry.notes),
        *(line for referral in entry.referrals for line in _referral(referral)),
        *(_tracing(tracing, entry, language) for tracing in entry.tracings),
        *(Line("note", note) for note in entry.cataloguers_notes),
        Line("source", _source(entry.source, language) if entry.source else ""),
        Line("source", entry.number),
    ]
    return [line for line in found if line.text]


def see_mark(related: bool) -> str:
    return ">>" if related else ">"


def _referral(referral: Referral) -> Iterator[Line]:
    yield Line("phrase", referral.phrase)
    for name in referral.targets:
        yield Line("target", name.text, see_mark(referral.related), key=name.key)


def _tracing(tracing: Tracing, entry: Entry, language: str) -> Line:
    name = tracing.name
    remark = tracing.caption or (RELATIONS[tracing.relation].traced.of(language) if tracing.relation else "")
    if not tracing.related:
        return Line("tracing", name.text, "<", remark)
    # Only an authorized heading is referred to, so from any other the link leads away.
    return Line("tracing", name.text, "<<" if entry.type == "authority" else ">>", remark, name.key)


def _source(source: Source, language: str) -> str:
    date = f"{REVISED.of(language)} {source.date}" if source.date and source.revised else source.date
    return ", ".join(filter(None, (" ; ".join(filter(None, (source.agency, source.rules))), date)))


def as_text(entry: Iterable[Line]) -> str:
    """All but the heading is indented."""
    return "".join(
        " ".join(filter(None, ("" if area == "heading" else " ", mark, text, remark and f"[{remark}]"))) + "\n"
        for area, text, mark, remark, *_ in entry
    )
