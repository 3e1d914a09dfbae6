"""How much a reading of some bytes looks like text: the lower the cost, the more.

A cost is roughly the negative logarithm of a probability, so costs add up, and a difference is a ratio of odds.
"""

import re
from collections import Counter
from functools import cache
from math import log
from unicodedata import category

# The letters outside ASCII of each language (ISO 639-2 codes), the commonest first.
_ALPHABETS = {
    "fre fra": "éèàçêâôîëïûùœü",
    "ita": "àèòùéì",
    "spa": "óíáéñúü",
    "cat": "óàéíèçòúïü",
    "por": "ãçéáíóêõúâàô",
    "ger deu": "üäöß",
    "dut nld": "ëéïöè",
    "dan nor nob": "øåæé",
    "swe fin": "äöåé",
    "ice isl": "ðáíóþöæúéý",
    "pol": "łóęążśćńź",
    "cze ces": "íáéěýčřžšůúňťďó",
    "slo slk": "áíéýčžšúľťôňäóďĺŕ",
    "slv hrv bos scr": "čšžćđ",
    "hun": "éáöóőíüúű",
    "rum ron": "ăşţîâșț",
    "alb sqi": "ëç",
    "tur": "ıüşçğöâİî",
    "lit": "ėšųžąįūčę",
    "lav": "āīēšūņļžķčģ",
    "est": "äõüöšž",
    "rus": "оеаинтсрвлкмдпуяыгзбчйьхжшюцщэфёъ",
    "ukr": "оаниівтерскулдмпязьгбчйхцїжюшєщфґ",
    "bel": "аніыерскотлвудямпзўгьцчбйхшэжёюф",
    "bul": "аоеинтрсвлкдпмзъягубчцйжщхшфюь",
    "srp scc mac mkd": "аиоенрстквјудмплгзбчцшњћжљхфђќѓџѕ",
    "gre ell grc": "αοιτενσηρκπμλυςίάόέγδήωύχθφώβξζψϊϋΐ",
    "ara": "اليمونرتبةعدفسهقكأحجصإشطىخثزضذغئءظآؤ",
}
_CHINESE = frozenset(["chi", "zho"])
_KNOWN_LETTERS = frozenset("".join(_ALPHABETS.values()))
_PUNCTUATION = frozenset("«»°’‘“”„–—…§€£№·©®ºª¿¡×½\xa0،؛؟\x98\x9c")
_CHINESE_PUNCTUATION = frozenset("，。、：；（）《》？！．－／　")

_FOREIGN_LETTER = 6.0
_ODD_CHARACTER = 9.0
_UNASSIGNED = 13.0
_ODD_SEQUENCE = 5.0
# A language that the record names is likelier to begin with, and so is each of its letters.
_NAMED_LANGUAGE = 4.0
_NAMED_LETTER = 1.0


class _Shapes(dict[int, str]):
    """A table for `str.translate` that reduces a word to its shape.

    `a` is an ASCII letter, `e` another Latin one, `c` one of another alphabet, each also as a capital;
    `h` is a Chinese character and `*` a symbol that has no place inside a word.
    """

    def __missing__(self, point: int) -> str:
        character = chr(point)
        if "\u4e00" <= character <= "\u9fff":
            shape = "h"
        elif category(character) in ("Ll", "Lu", "Lo") and character not in "ºªµ":
            shape = "a" if point < 0x80 else "e" if point < 0x250 or 0x1E00 <= point < 0x1F00 else "c"
        else:
            harmless = point < 0x80 or category(character) in ("Mn", "Lm") or character in "’·–\xa0\x88\x89\x98\x9c"
            shape = " " if harmless or character in _CHINESE_PUNCTUATION else "*"
        self[point] = shape = shape.upper() if character.isupper() else shape
        return shape


_SHAPES = _Shapes()
# What a wrong table makes of a word: capitals inside it, two scripts, nothing but accents, a symbol.
_ODD_SHAPES = "aE eE eA cC EAa EEa AEa EAe CCc ac aC Ac AC ca cA Ca CA ce ec ah ha eee Eee EEE a*a A*a a*e e*a e*e c*c"
_ODD_SHAPE_LIST = _ODD_SHAPES.split()
_ODD_SPELLING = re.compile(
    r"[ςσьыъйâã£¿¡©](?:(?<=ς)\w|(?<=\wσ)(?![\w.])|(?<=[ аеиоуыэюя][ьыъ])|(?<=[бвгджзклмнпрстфхцчшщ]й)"
    r"|(?<=â)[aeo]|(?<=ã)[aiu]|(?<=[£¿¡©])[a-z])"
)


def _odd_sequences(words: str) -> int:
    shapes = words.translate(_SHAPES)
    unopened_marks = max(0, words.count("\x9c") - words.count("\x98"))
    return sum(map(shapes.count, _ODD_SHAPE_LIST)) + len(_ODD_SPELLING.findall(words)) + unopened_marks


def _weights(alphabet: str) -> dict[str, float]:
    """Zipf's law, flattened a little, for letters of which only the order is known."""
    total = sum(1 / (rank + 3) for rank in range(len(alphabet)))
    return {letter: 1 + log((rank + 3) * total) for rank, letter in enumerate(alphabet)}


_WEIGHTS = [(frozenset(codes.split()), _weights(alphabet)) for codes, alphabet in _ALPHABETS.items()]
LANGUAGES = frozenset(" ".join(_ALPHABETS).split()) | _CHINESE


@cache
def _cost_in_any_language(character: str) -> float:
    if character.isascii():
        return 0.0
    if character in _PUNCTUATION:
        return 4.0
    if character in _KNOWN_LETTERS or character in _CHINESE_PUNCTUATION:
        return _FOREIGN_LETTER
    if "\u4e00" <= character <= "\u9fff":
        # GB 2312 puts the 3,755 commonest characters first. Each stands for two bytes.
        return 8.5 if b"\xb0" <= character.encode("gb2312", "ignore") < b"\xd8" else 15.0
    return _UNASSIGNED if character == "\ufffd" or category(character)[0] == "C" else _ODD_CHARACTER


def cost(words: str, languages: frozenset[str]) -> float:
    """The cost of some words in the language that suits them best. `languages` are those that the record names."""
    counts = {each: count for each, count in Counter(words.lower()).items() if each > "\x7f"}
    total = sum(counts.values()) or 1

    def for_being_named(letters: int) -> float:
        return letters * (_NAMED_LETTER + _NAMED_LANGUAGE / total)

    savings = [for_being_named(words.translate(_SHAPES).count("h")) if languages & _CHINESE else 0.0]
    for codes, weights in _WEIGHTS:
        if shared := weights.keys() & counts.keys():
            saving = sum(counts[each] * (_FOREIGN_LETTER - weights[each]) for each in shared)
            savings.append(saving + for_being_named(sum(map(counts.__getitem__, shared)) if codes & languages else 0))
    in_any_language = sum(count * _cost_in_any_language(each) for each, count in counts.items())
    return in_any_language - max(savings) + _ODD_SEQUENCE * _odd_sequences(words)


def oddities(words: str) -> int:
    """How many characters and sequences would be surprising in any language. Much quicker than `cost`."""
    small = words.lower().replace(" \u030a", "")  # ISO 5426 has no degree sign, so a ring over a space serves
    odd = [each for each in set(small) if _cost_in_any_language(each) >= _ODD_CHARACTER]
    return sum(map(small.count, odd)) + _odd_sequences(words)


def commonest_letters(language: str) -> str:
    return next((alphabet[:4] for codes, alphabet in _ALPHABETS.items() if language in codes.split()), "的")
