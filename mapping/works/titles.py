"""A title taken apart: the words that name the work, its part, and what its subtitle adds."""

import re
from collections.abc import Sequence, Set
from functools import lru_cache
from itertools import filterfalse, pairwise

from mapping.works import vocabulary as known
from mapping.works.evidence import ADAPTATION, Title
from unimarc.text import display, fold, sort_form

GENERIC = "the title is generic"
SUPPLIED = "the title is missing or supplied by the cataloguer"
SELECTION = "it is a selection"
COLLECTION = "collection"

_QUALIFIER = re.compile(r"(.+?) ?\(([^()]+)\)\.?")
_SYMBOL = re.compile(r"(?<=\w)(?:\+\+|#)")  # C, C++ and C# are three titles
_BRACKETED = re.compile(r"\[(?:[^\]]*|.*\]\.?)|\(.*\)\.?")
_ROMAN = re.compile("(x{0,3})(ix|iv|v?i{0,3})")
_UNITS = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"]
_YEAR = re.compile(r"\b[12]\d{3}\b")
_NEUTRAL = known.GENERIC | known.PARTICLES | known.NUMBERS.keys()


def read_title(tag: str, main: str, subtitles: Sequence[str] = (), parts: Sequence[str] = ()) -> Title:
    """`main` may hold its own subtitle or numbering after ISBD punctuation, as in catalogues converted from cards."""
    text = display(main)
    sort = text if text == main else sort_form(main)
    text, sort = _without_statement(text), _without_statement(sort)
    head, within = _split_subtitles(sort)
    words, numbering = _split_numbering(_words_of(head))
    article, words = _split_article(words, fold(text).partition(" ")[0] if sort != text else "")
    notes = _read_subtitles((*within, *subtitles))
    suffix = ""
    if shown := list(map(display, (*notes.parts, *parts))):
        suffix = "".join([f". {part}" for part in shown if part not in text])
        numbering = " ".join(filter(None, (numbering, *map(part_key, shown))))
    return Title(
        tag,
        text.rstrip(".") + suffix if suffix else text,
        " ".join(filterfalse(known.CONJUNCTIONS.__contains__, words)) or " ".join(words),
        numbering,
        sort + suffix if sort != text else "",
        article,
        " ".join(notes.words),
        notes.genre,
        COLLECTION if " ; " in head else notes.variety,
        _flaw(text, words) or (SELECTION if notes.selection else ""),
    )


def _split_subtitles(text: str) -> tuple[str, list[str]]:
    head, *rest = text.split(" : ")
    if head.endswith((")", ").")) and (qualified := _QUALIFIER.fullmatch(head)):
        head, rest = qualified[1], [qualified[2], *rest]
    if within := known.SUBTITLE_WITHIN.search(head):
        head, rest = head[: within.start()], [head[within.end() :], *rest]
    return head, rest


def _words_of(text: str) -> list[str]:
    return fold(_SYMBOL.sub(_spelled, text) if "+" in text or "#" in text else text).split()


def is_generic(words: Sequence[str], name: Set[str] = frozenset()) -> bool:
    """Whether the words say no more than a form, a number and the creator's name."""
    if known.GENERIC.isdisjoint(words) and name.isdisjoint(words):
        return False
    return all(word in _NEUTRAL or word in name or _number(word) for word in words)


def related(one: Title, other: Title) -> bool:
    """Whether two titles look like forms of one: nearly all the telling words of the shorter are in the longer."""
    if one.words == other.words:
        return True
    ours, theirs = set(one.words.split()) - known.PARTICLES, set(other.words.split()) - known.PARTICLES
    return len(ours & theirs) > 0.7 * min(len(ours), len(theirs))


def _without_statement(text: str) -> str:
    if "[" in text:
        text = known.MATERIAL.sub("", text)
    if "/" in text or "=" in text:
        text = text.partition(" / ")[0].partition(" = ")[0]
    return text.rstrip(" ,;:/=")


def _spelled(symbol: re.Match[str]) -> str:
    return "sharp" if symbol[0] == "#" else "plusplus"


def _flaw(text: str, words: list[str]) -> str:
    if not words or _BRACKETED.fullmatch(text):
        return SUPPLIED
    if not known.SELECTIONS.isdisjoint(words):
        return SELECTION
    return GENERIC if is_generic(words) or words[-1].endswith(known.COLLECTED_ENDINGS) else ""


def _split_article(words: list[str], non_sorting: str) -> tuple[str, list[str]]:
    """Non-sorting marks are used unevenly, so a leading article goes whether or not it is marked."""
    first = words[0] if len(words) > 1 else ""
    if first in known.DEFINITE or first in known.INDEFINITE:
        words = words[1:]
    article = non_sorting or first
    return "definite" if article in known.DEFINITE else "indefinite" if article in known.INDEFINITE else "", words


def _number(word: str) -> str:
    if word.isdecimal():
        return word.lstrip("0") or "0"
    if roman := _ROMAN.fullmatch(word):
        return str(10 * len(roman[1]) + _UNITS.index(roman[2]))
    return known.NUMBERS.get(word, "")


def _split_numbering(words: list[str]) -> tuple[list[str], str]:
    """Take a final "volume 2" off a title."""
    if len(words) > 2 and words[-2] in known.DESIGNATIONS and (number := _number(words[-1])):
        return words[:-2], number
    return words, ""


@lru_cache(maxsize=1024)
def part_key(part: str) -> str:
    """The same for "Tome II", "vol. 2" and "2"."""
    words = fold(part).split()
    telling = [word for word in words[:-1] if word not in known.DESIGNATIONS] + words[-1:]
    if len(telling) > 1 and telling[-1] in known.DESIGNATIONS and not _number(telling[-1]):
        telling.pop()
    return " ".join(_number(word) or word for word in telling if word not in known.DEFINITE or _number(word))


def _is_numbering(words: list[str]) -> bool:
    if len(words) == 1:
        return len(words[0]) < 4 and bool(_number(words[0]))
    if words[-1] in known.DESIGNATIONS and _number(words[-2]) and known.PARTICLES.isdisjoint(words[-3:-2]):
        return True  # "2nd part", but not "in 2 vol."
    return any(word in known.DESIGNATIONS and _number(after) for word, after in pairwise(words))


class _Subtitles:
    """Other title information, sorted by what it tells."""

    def __init__(self, subtitles: Sequence[str]) -> None:
        self.words: list[str] = []
        self.parts: list[str] = []
        self.genre = self.variety = ""
        self.selection = False
        for subtitle in subtitles:
            self._read(subtitle, fold(subtitle))

    def _read(self, subtitle: str, folded: str) -> None:
        words = [word for word in folded.split() if word not in known.PARTICLES]
        if not words:
            return
        if _is_numbering(folded.split()):
            self.parts.append(subtitle)
        elif known.AND_OTHERS.search(folded):
            self.variety = COLLECTION
        elif not known.SELECTIONS.isdisjoint(words):
            self.selection = True
        elif known.ADAPTED.search(folded) and not known.TRANSLATED.search(folded):
            self.variety = ADAPTATION
        elif words[0] in known.EDITION_NOTES or known.ABRIDGED.search(folded):
            return
        elif companion := known.COMPANION.search(folded):
            self.variety = companion[0]
        elif words[0] in known.NARRATIVE or words[0] in known.DRAMA:
            self.genre = "narrative" if words[0] in known.NARRATIVE else "drama"
            if known.ACTS.isdisjoint(words) and not known.TRANSLATED.search(folded):
                self.words += [word for word in words if word not in known.GENERIC]
        elif _YEAR.search(folded) or not is_generic(words):
            self.words += words


_read_subtitles = lru_cache(maxsize=1024)(_Subtitles)
