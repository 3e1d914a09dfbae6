"""The upper halves, 0xA0 to 0xFF, of the bibliographic character sets that Python has no codec for.

A row is sixteen bytes, and `_` is unassigned. In all of them a diacritic stands before its letter.
"""

from typing import Final


def _half(*rows: str) -> str:
    return "".join(row.ljust(16, "_") for row in rows).replace("_", "\ufffd")


ISO_5426: Final = _half(
    "_¡„£$¥†§′‘“«♭©℗®",
    "ʻʼ‚___‡·″’”»♯ʹʺ¿",
    "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0313\u030b\u031b\u030c",
    "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d_\u0360",
    "_ÆĐ___Ĳ_ŁØŒ_Þ",
    "_æđð_ıĳ_łøœßþ",
)

ISO_6937: Final = _half(
    "\xa0¡¢£$¥#§¤‘“«←↑→↓",
    "°±²³×µ¶·÷’”»¼½¾¿",
    "_\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308_\u030a\u0327_\u030b\u0328\u030c",
    "—¹®©™♪¬¦____⅛⅜⅝⅞",
    "\u2126ÆĐªĦ_ĲĿŁØŒºÞŦŊŉ",
    "ĸæđðħıĳŀłøœßþŧŋ\xad",
)

# ISO 5427 is two sets: the Russian alphabet (ISO registration 37), and an extension for other languages.
BASIC_CYRILLIC: Final = _half(
    "_!\"#¤%&'()*+,-./",
    "0123456789:;<=>?",
    "юабцдефгхийклмно",
    "пярстужвьызшэщчъ",
    "ЮАБЦДЕФГХИЙКЛМНО",
    "ПЯРСТУЖВЬЫЗШЭЩЧ",
)

EXTENDED_CYRILLIC: Final = _half(
    "",
    "",
    "ґђѓєёѕіїјљњћќўџ",
    "ѣѳѵѫ_______[_]",
    "ҐЂЃЄЁЅІЇЈЉЊЋЌЎЏЪ",
    "ѢѲѴѪ",
)

ISO_5428: Final = _half(
    "_\u0300\u0301\u0308\u0342\u0313\u0314\u0345",
    "«»”“ʹ͵_____·___;",
    "_ΑΒ_ΓΔΕϚϜΖΗΘΙΚΛΜ",
    "ΝΞΟΠϞΡΣ_ΤΥΦΧΨΩϠ",
    "_αβϐγδεϛϝζηθικλμ",
    "νξοπϟρσςτυφχψωϡ",
)

# Not a UNIMARC set, but tools made for MARC 21 write it, and it would pass for Latin-1.
ANSEL: Final = _half(
    "_ŁØĐÞÆŒʹ·♭®±ƠƯʼ",
    "ʻłøđþæœʺı£ð_ơư",
    "°ℓ℗©♯¿¡ß€",
    "",
    "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030c\u030a\ufe20\ufe21\u0315\u030b\u0310",
    "\u0327\u0328\u0323\u0324\u0325\u0333\u0332\u0326\u031c\u032e\ufe22\ufe23__\u0313",
)
