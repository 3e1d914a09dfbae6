"""How far two headings agree, as a check on a record number."""

import re
from difflib import SequenceMatcher
from enum import IntEnum

from mapping.dates import dates_confirm, dates_conflict
from mapping.description import Identity
from mapping.headings.scripts import script_of

_WORD = re.compile(r"\w+")
_CAPITALS = str.maketrans("éèêàâîô", "eeeaaio")
_STEM = 5  # letters, so that a plural or another case ending is the same word
_LONGEST = 200  # characters compared letter by letter


class Likeness(IntEnum):
    OTHER = 0  # nothing in common, and life dates that conflict
    UNLIKE = 1  # nothing in common
    UNKNOWN = 2  # one has no text, or they are in different scripts
    SOME = 3  # a word or a year in common, as after a change of name
    CLOSE = 4  # another spelling, or a fuller form
    SAME = 5


def likeness(one: Identity, other: Identity) -> Likeness:
    conflict = dates_conflict(one.dates, other.dates)
    if not one.heading or not other.heading:
        return Likeness.UNKNOWN
    if one.heading == other.heading:
        return Likeness.SOME if conflict else Likeness.SAME
    ours, theirs = _stems(one.heading), _stems(other.heading)
    if ours <= theirs or theirs <= ours or _spelt_alike(one.heading, other.heading):
        return Likeness.SOME if conflict else Likeness.CLOSE
    if one.kind == other.kind == "person":
        shared = _share_a_name(one.heading, other.heading)
    else:
        shared = any(len(stem) > 3 for stem in ours & theirs)
    if conflict:
        return Likeness.UNLIKE if shared else Likeness.OTHER
    if shared or dates_confirm(one.dates, other.dates):
        return Likeness.SOME
    return Likeness.UNLIKE if script_of(one.heading) == script_of(other.heading) else Likeness.UNKNOWN


def _stems(heading: str) -> set[str]:
    """Initials are left out, unless there is nothing else."""
    return {word[:_STEM] for word in heading.split() if len(word) > 1 and word != "--"} or {heading}


def _share_a_name(one: str, other: str) -> bool:
    """A surname in common, or all the forenames. One common forename is mere chance."""
    (surname, *rest), (other_surname, *other_rest) = one.split(), other.split()
    if len(surname) > 2 and surname[:_STEM] in _stems(other):
        return True
    return (len(other_surname) > 2 and other_surname[:_STEM] in _stems(one)) or (bool(rest) and rest == other_rest)


def spelling(label: str) -> str:
    """A term with its accents, which part pêche from péché. Only a French capital is written with or without."""
    return " ".join(word[0].translate(_CAPITALS) + word[1:] for word in _WORD.findall(label.casefold()))


def _spelt_alike(one: str, other: str) -> bool:
    return SequenceMatcher(None, one[:_LONGEST], other[:_LONGEST]).ratio() >= 0.8
