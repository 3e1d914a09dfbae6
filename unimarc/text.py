"""Record text as it is shown, sorted and compared."""

import re
import unicodedata

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f]|≠NS[BE]≠")
_NON_SORTING = re.compile("[\x88\x98].*?[\x89\x9c]|≠NSB≠.*?≠NSE≠")


def display(value: str) -> str:
    """NFC, trimmed, on one line, with no control characters or non-sorting marks."""
    return unicodedata.normalize("NFC", " ".join(_CONTROLS.sub("", " ".join(value.split())).split()))


def sort_form(value: str) -> str:
    """As `display`, without the non-sorting words."""
    return display(_NON_SORTING.sub("", value))


def fold(value: str) -> str:
    """Lower-case words without accents or punctuation, for matching in any script."""
    letters = (c for c in unicodedata.normalize("NFKD", value.casefold()) if not unicodedata.combining(c))
    return " ".join("".join(c if c.isalnum() else " " for c in letters).split())
