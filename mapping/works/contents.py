"""The works in a volume, each with the fields that speak of it."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from msgspec import Struct
from msgspec.structs import replace

from mapping.headings import Heading, read_heading
from mapping.works import vocabulary as known
from mapping.works.access_points import (
    NOTE_TAGS,
    PREFERRED_TAGS,
    AccessPoint,
    access_points,
    linked_title,
    noted_titles,
    without_parallels,
)
from mapping.works.evidence import Title
from mapping.works.titles import COLLECTION, read_title, related
from unimarc.record import Field, Record

T = TypeVar("T")

_NAME_TAGS = frozenset({"700", "701", "710", "711", "720", "721"})
MOST_WORKS = 300
_MOST_COMPARED = 30
_TAGS = (*PREFERRED_TAGS, *NOTE_TAGS, "423", "464", "453", "454")


class Piece(Struct, gc=False):
    """One work of a volume. The first piece is the one that the title proper names."""

    title: Title
    statement: str = ""  # of responsibility, with " ; " between its parts
    by_another: bool = False  # 200 $c
    collective: bool = False  # it stands for the volume as a whole, of which the other pieces are parts
    names: tuple[Heading, ...] = ()  # the creators that its own field gives
    point: AccessPoint | None = None
    original: Title | None = None
    translations: tuple[Title, ...] = ()


def contents(record: Record, koha: bool) -> list[Piece]:
    pieces = _titles_proper(record.first("200") or Field("200"))
    fields = record.all(*_TAGS)
    if not fields:
        return pieces
    fields = sorted(fields, key=lambda field: field.tag in ("423", "464"))[:MOST_WORKS]
    proper = pieces.copy()
    if record.label[7:8] not in ("s", "i") and (listed := [field for field in fields if field.tag in ("423", "464")]):
        _add_listed(pieces, without_parallels(listed))
    if preferred := [field for field in fields if field.tag in PREFERRED_TAGS]:
        _add_access_points(pieces, proper, access_points(preferred, koha))
    originals = _linked(fields, "454") or [t for f in fields if f.tag in NOTE_TAGS for t in noted_titles(f)]
    for piece, original in _pair(pieces, proper, originals, lambda title: title):
        if piece:
            piece.original = original
    if len(pieces) == 1:
        pieces[0].translations = tuple(_linked(fields, "453"))
    return pieces


def _linked(fields: list[Field], tag: str) -> list[Title]:
    return [title for field in without_parallels([f for f in fields if f.tag == tag]) if (title := linked_title(field))]


class _Transcribed(Struct, gc=False):
    main: str
    by_another: bool = False
    subtitles: list[str] = []
    parts: list[str] = []
    statements: list[str] = []


def _titles_proper(field: Field) -> list[Piece]:
    """Each $a and $c of a 200. A statement of responsibility covers the titles since the last one."""
    found = [_Transcribed("")]
    parallel = False
    for code, value in field.subfields:
        if code in ("a", "c") and value.strip():
            parallel = False
            if found[-1].main:
                found.append(_Transcribed(known.LEAD_IN.sub("", value), code == "c" or found[-1].by_another))
            else:
                found[-1].main = value
        elif code in ("f", "g"):
            found[-1].statements.append(value)
        elif code == "d":
            parallel = True
        elif code in ("e", "h", "i", "v") and not parallel:
            # A bare year numbers an annual volume.
            is_subtitle = code == "e" and not value.strip(" .").isdecimal()
            (found[-1].subtitles if is_subtitle else found[-1].parts).append(value)
    pieces: list[Piece] = []
    for each in reversed(found[:MOST_WORKS]):
        covered = pieces and not pieces[0].by_another
        statement = " ; ".join(each.statements) or (pieces[0].statement if covered else "")
        pieces.insert(0, Piece(read_title("200", each.main, each.subtitles, each.parts), statement, each.by_another))
    return pieces


def _add_listed(pieces: list[Piece], fields: list[Field]) -> None:
    """423 names what is issued with the first work; 464 the parts of the whole."""
    proper = {piece.title.key: piece for piece in pieces}
    listed = [(field, title) for field in fields if not field.first("x") and (title := linked_title(field))]
    if len(pieces) == 1 and any(f.tag == "464" and title.key not in proper for f, title in listed):
        first = pieces[0]
        first.collective = True
        if any(title.key in proper for _, title in listed):
            first.title = replace(first.title, variety=COLLECTION)
        proper = {}
    for field, title in listed:
        outer, inner = field.embedded()
        names = tuple(name for each in inner if each.tag in _NAME_TAGS and (name := read_heading(each)))
        if same := proper.get(title.key):
            same.names = same.names or names
            continue
        authors = outer.all("a") if outer.first("t") else []
        pieces.append(Piece(title, " ; ".join([*authors, *field.all("f"), *field.all("g")]), names=names))


def _add_access_points(pieces: list[Piece], proper: list[Piece], points: list[AccessPoint]) -> None:
    """An access point that no title accounts for is a further work in the volume."""
    first = pieces[0]
    pairs = _pair(pieces, proper, points, lambda point: point.title)
    if len(pieces) == 1 and len(points) > 1 and _one_work(points):
        first.collective = True
        pairs = [(first, points[0]), *((None, point) for point in points[1:])]
    for piece, point in pairs:
        if piece and _names_title_story(piece, point):
            piece = None
        if not piece:
            piece = Piece(point.title or replace(first.title, tag=point.tag))
            pieces.append(piece)
        piece.point, piece.names = point, point.names or piece.names
    if len(proper) == 1 and not first.point and any(piece.title.tag in PREFERRED_TAGS for piece in pieces):
        first.collective = True


def _one_work(points: list[AccessPoint]) -> bool:
    """Whether they are all expressions of one work, as on a disc with two soundtracks."""
    works = {(point.title and (point.title.key, point.title.subtitle), len(point.names)) for point in points}
    return len(works) == 1 and all(point.expression for point in points)


def _names_title_story(piece: Piece, point: AccessPoint) -> bool:
    title = point.title
    return bool(
        piece.title.variety == COLLECTION
        and point.tag == "500"
        and title
        and not (title.variety or title.flaw)
        and " ; " not in title.text
        and related(title, piece.title)
    )


def _pair(
    pieces: list[Piece], proper: list[Piece], items: Sequence[T], title_of: Callable[[T], Title | None]
) -> list[tuple[Piece | None, T]]:
    """Match items to pieces by title, then in order if just as many of each are left among the titles proper."""
    if not items:
        return []
    if len(pieces) == len(items) == 1:
        return [(pieces[0], items[0])]
    free = dict(enumerate(pieces))
    by_key: dict[str, list[int]] = {}
    for place in reversed(free):
        by_key.setdefault(pieces[place].title.key, []).append(place)
    matches: dict[int, Piece] = {}
    titles = {place: title for place, item in enumerate(items) if (title := title_of(item))}
    for place, title in titles.items():
        if same := by_key.get(title.key):
            matches[place] = free.pop(same.pop())
    for place, title in titles.items():
        similar = [
            n
            for n in range(len(proper))[:_MOST_COMPARED]
            if n in free and place not in matches and _alike(free[n].title, title)
        ]
        if len(similar) == 1:
            matches[place] = free.pop(similar[0])
    left = [place for place in range(len(items)) if place not in matches]
    spare = [free[place] for place in range(len(proper)) if place in free]
    if len(left) == len(spare) and not (matches and len(proper) == 1):
        matches.update(zip(left, spare, strict=True))
    return [(matches.get(place), item) for place, item in enumerate(items)]


def _alike(one: Title, other: Title) -> bool:
    return one.part == other.part and related(one, other)
