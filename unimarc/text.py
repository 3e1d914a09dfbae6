"""Record text as it is shown, sorted and compared.

These functions run on nearly every subfield, so each first tests cheaply for text that needs no work.
"""

import re
from functools import lru_cache
from typing import Literal
from unicodedata import category, is_normalized, normalize

_BEGIN, _END = "\x98", "\x9c"

# Local habits use characters that are also ordinary text, so they count only around a known article.
_ARTICLE = (
    r"(?i:(?:the|an?|les?|la|une?|des|du|de|der|die|das|de[nmt]|eine?|het|een|e[nt]t?|il|lo|gli|i|un[oa]s?"
    r"|el|l[oa]s|os?|as|uma?|az|egy|ο|η|το|οι|τα)\b ?|(?:l|d|un)['’] ?|[ae]l-)"
)
_SPELLED_OUT = re.compile(r"≠NS([BE])≠|\{NS([BE])\}|<NS([BE])>")
_PAIRS = re.compile(
    "|".join(
        [
            # Between << and >>, anything but an article or a particle is a quotation.
            rf"<<({_ARTICLE}|[^\s<>][^<>]{{0,30}}[ '’-]|[a-z]{{2,5}}|[^\s<>])>>",
            r"¬([^\s¬][^¬]{0,20})¬",
            r"ˆ([^ˆ‰]{1,20})‰",  # 0x88 and 0x89, once read as Windows-1252
            r"˜([^˜œ]{1,20})œ",  # likewise 0x98 and 0x9C
            rf"\bNSB({_ARTICLE})NSE",
            rf"^[{{<]({_ARTICLE})[}}>]",
            rf"^\[({_ARTICLE})(?<=[ '’-])\]",
            rf"^({_ARTICLE})(?<=[ '’-])[@*|](?=\w)",
        ]
    )
)
_MAY_HOLD_MARKS = re.compile(r"[<{\[@*|¬ˆ˜]").search
# An end mark with no beginning closes the words before it.
_NON_SORTING = re.compile(f"(?:^|{_BEGIN})[^{_BEGIN}{_END}]*{_END}")
# Controls, direction marks and what XML forbids. Joiners stay: Persian and Indic spelling needs them.
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069"
    "\ud800-\udfff\ufeff\ufffe\uffff]"
)
_PILE_OF_MARKS = re.compile(r"((?:[^\w\s]|[\uff9e\uff9f]){200})")
_SHORT = 2000


def normalised(text: str, form: Literal["NFC", "NFKC"] = "NFC") -> str:
    """Ordering the marks on one letter takes quadratic time, so hundreds of them are ordered a pile at a time."""
    if len(text) < _SHORT:
        return normalize(form, text)
    if is_normalized(form, text):
        return text
    return "".join([normalize(form, piece) for piece in _PILE_OF_MARKS.split(text)])


def _standard_marks(value: str) -> str:
    """The value with every spelling of the non-sorting marks as U+0098 and U+009C."""
    if "NS" in value:
        value = _SPELLED_OUT.sub(lambda mark: _BEGIN if "B" in mark[0] else _END, value)
    if _MAY_HOLD_MARKS(value) or "NSB" in value:
        value = _PAIRS.sub(lambda pair: f"{_BEGIN}{pair[pair.lastindex or 0]}{_END}", value.lstrip())
    return value.replace("\x88", _BEGIN).replace("\x89", _END)


def _composed(value: str) -> str:
    # ISO 5426 has no degree sign, so `n°` is written with a ring over a space, and conversions keep it so.
    return normalised(value.replace(" \u030a", "°").strip())


def _tidy(value: str) -> str:
    return _composed(" ".join(_INVISIBLE.sub("", value).split()))


@lru_cache(maxsize=4096)
def display(value: str) -> str:
    """NFC, trimmed, on one line, valid in XML, with no control characters or non-sorting marks."""
    if value.isprintable() and "  " not in value and "NS" not in value and not _MAY_HOLD_MARKS(value):
        return value.strip() if value.isascii() else _composed(value)
    return _tidy(_standard_marks(value))


def sort_form(value: str) -> str:
    """As `display`, without the non-sorting words, unless they are all there is."""
    if value.isprintable() and "NS" not in value and not _MAY_HOLD_MARKS(value):
        return display(value)
    marked = _standard_marks(value)
    return _tidy(_NON_SORTING.sub("", marked)) or _tidy(marked)


_PLAIN_LETTERS = str.maketrans(
    {"æ": "ae", "œ": "oe", "þ": "th", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "ŧ": "t", "ŋ": "n"}
    | {"\N{ARABIC TATWEEL}": ""}
    # Romanization's primes and half rings are typed as apostrophes just as often.
    | dict.fromkeys("ʹʺʻʼʽʾʿˈ", " ")
)
# Accents, and the optional vowel points of Hebrew and Arabic. In other scripts a mark makes another letter.
_ACCENTS = re.compile(
    "[\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u0610-\u061a\u064b-\u065f\u0670"
    "\u1ab0-\u1aff\u1dc0-\u1dff\u200c\u200d\u20d0-\u20ff\ufe00-\ufe0f\ufe20-\ufe2f]"
)
_LETTERS_IN_THEIR_OWN_RIGHT = "йїўѓќ"


class _Folded(dict[int, str]):
    """A table for `str.translate` that works each character out when it is first met."""

    def __missing__(self, point: int) -> str:
        text = chr(point).casefold()
        if text not in _LETTERS_IN_THEIR_OWN_RIGHT:
            text = normalize("NFC", _ACCENTS.sub("", normalize("NFKD", text))).casefold().translate(_PLAIN_LETTERS)
        self[point] = folded = "".join(each if category(each)[0] in "LMN" else " " for each in text)
        return folded


_FOLDED = _Folded()
# Bytes are translated far quicker than text. Zero stands for a character that doesn't fold to one ASCII letter.
_FOLDED_LATIN_1 = bytes(
    ord(folded) if len(folded := _FOLDED[point]) == 1 and folded.isascii() else 0 for point in range(256)
)


@lru_cache(maxsize=4096)
def fold(value: str) -> str:
    """Lower-case words without accents or punctuation, for matching in any script."""
    if not value.isprintable() or "NS" in value or _MAY_HOLD_MARKS(value):
        value = display(value)
    latin = value.encode("latin-1", "ignore").translate(_FOLDED_LATIN_1)
    if len(latin) == len(value) and 0 not in latin:
        return " ".join(latin.decode().split())
    return " ".join(normalised(value, "NFKC").translate(_FOLDED).split())
