"""The script that a heading is written in."""

import re
import unicodedata
from collections import Counter

LATIN = "ba"
OTHER = "zz"
_BY_LETTER_NAME = {
    "LATIN": LATIN, "MODIFIER": LATIN, "CYRILLIC": "ca", "HIRAGANA": "da", "KATAKANA": "da", "CJK": "ea",
    "ARABIC": "fa", "GREEK": "ga", "HEBREW": "ha", "THAI": "ia", "DEVANAGARI": "ja", "HANGUL": "ka", "TAMIL": "la",
    "GEORGIAN": "ma", "ARMENIAN": "mb",
}  # fmt: skip
_EAST_ASIAN = {"da", "db", "dc", "ea", "ka"}
_BEYOND_LATIN = re.compile("[^\x00-\u036f]").search


def script_of(text: str, declared: str = "") -> str:
    """A UNIMARC script code. Systems fill in $7 by default, so it stands only if the letters bear it out."""
    if text.isascii() or not _BEYOND_LATIN(text):
        return LATIN
    counts = Counter(
        _BY_LETTER_NAME.get(unicodedata.name(letter, "").partition(" ")[0], OTHER)
        for letter in text
        if letter.isalpha()
    )
    if (declared != LATIN and declared in counts) or (declared in _EAST_ASIAN and _EAST_ASIAN & counts.keys()):
        return declared
    # Roman numerals and qualifiers are in Latin letters in any heading.
    latin = counts.pop(LATIN, 0)
    return counts.most_common(1)[0][0] if counts.total() * 3 > latin else LATIN
