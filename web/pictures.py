"""The geometry of a work's tree and timeline. The templates draw them as SVG."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from flask_babel import gettext

from web.editions import Editions, Version

ROW = 30
COLUMNS = ((0, 150), (190, 270), (500, 240))  # left edge and width of the work, its expressions and their editions
_LETTER = 6.6  # the width of an average one
_MOST_VERSIONS = 7
_MOST_EDITIONS = 3
_MOST_BARS = 48
_LAST_DATE = re.compile(r"(?:^|, )[^,:]*[0-9]{4}\W*$")


class Node(NamedTuple):
    column: int
    y: float
    text: str
    href: str = ""
    parent_y: float = 0

    @property
    def short(self) -> str:
        room = int((COLUMNS[self.column][1] - 16) / _LETTER)
        return self.text if len(self.text) <= room else self.text[: room - 1].rstrip() + "…"


class Tree(NamedTuple):
    nodes: list[Node]
    height: int
    columns: tuple[tuple[int, int], ...] = COLUMNS


def tree(title: str, editions: Editions) -> Tree:
    # Taking the first of each language first shows the spread of a much translated work.
    ranked = [(rank, each) for versions in editions.by_language.values() for rank, each in enumerate(versions)]
    chosen = sorted(sorted(range(len(ranked)), key=lambda place: ranked[place][0])[:_MOST_VERSIONS])
    branches = [(ranked[place][1].name, _leaves(ranked[place][1])) for place in chosen]
    hidden = editions.versions - len(branches)
    rows = sum(len(leaves) or 1 for _, leaves in branches) + bool(hidden)
    top = ROW  # below the names of the columns
    root = Node(0, top + rows * ROW / 2, title)
    nodes = [root]
    for name, leaves in branches:
        height = (len(leaves) or 1) * ROW
        branch = Node(1, top + height / 2, name.text, name.href, root.y)
        nodes += [branch, *(Node(2, top + (n + 0.5) * ROW, *leaf, branch.y) for n, leaf in enumerate(leaves))]
        top += height
    if hidden:
        nodes.append(Node(1, top + ROW / 2, _more(hidden), "", root.y))
    return Tree(nodes, (rows + 1) * ROW)


def _leaves(version: Version) -> list[tuple[str, str]]:
    # The year ends a publication statement, where it would be cut off.
    leaves = [
        (" · ".join(filter(None, (str(year or ""), _LAST_DATE.sub("", (card.details or [card.title])[-1])))), card.href)
        for year, card in version.editions
    ]
    if len(leaves) > _MOST_EDITIONS:
        leaves[_MOST_EDITIONS - 1 :] = [(_more(len(leaves) - _MOST_EDITIONS + 1), "")]
    return leaves


def _more(count: int) -> str:
    return str(gettext("and %(count)s more", count=count))


class Bar(NamedTuple):
    left: float  # per cent
    height: float  # of the tallest
    years: str
    editions: int


class Timeline(NamedTuple):
    bars: list[Bar]
    width: float  # of a bar, per cent
    ticks: list[tuple[float, int]]
    first: int
    last: int


def timeline(years: Sequence[int]) -> Timeline | None:
    if len(set(years)) < 2:
        return None
    first, last = min(years), max(years)
    tick = next(step for step in (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000) if (last - first) / step <= 5)
    start, end = first // tick * tick, (last // tick + 1) * tick
    step = next(each for each in range(1, tick + 1) if not tick % each and (end - start) / each <= _MOST_BARS)
    counts = Counter(year // step * step for year in years)
    scale, tallest = 100 / (end - start), max(3, *counts.values())
    bars = [
        Bar((year - start) * scale, count / tallest, f"{year}–{year + step - 1}" if step > 1 else str(year), count)
        for year, count in sorted(counts.items())
    ]
    ticks = [((year - start) * scale, year) for year in range(start, end, tick)]
    return Timeline(bars, min(step * scale * 0.85, 4), ticks, first, last)
