"""How far two headings agree, as a check on a record number."""

from difflib import SequenceMatcher
from enum import IntEnum

from mapping.dates import dates_confirm, dates_conflict
from mapping.description import Identity
from mapping.headings.scripts import script_of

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
    shared = any(len(stem) > (2 if one.kind == "person" else 3) for stem in ours & theirs)
    if conflict:
        return Likeness.UNLIKE if shared else Likeness.OTHER
    if shared or dates_confirm(one.dates, other.dates):
        return Likeness.SOME
    return Likeness.UNLIKE if script_of(one.heading) == script_of(other.heading) else Likeness.UNKNOWN


def _stems(heading: str) -> set[str]:
    """Initials are left out, unless there is nothing else."""
    return {word[:_STEM] for word in heading.split() if len(word) > 1 and word != "--"} or {heading}


def _spelt_alike(one: str, other: str) -> bool:
    return SequenceMatcher(None, one[:_LONGEST], other[:_LONGEST]).ratio() >= 0.8
