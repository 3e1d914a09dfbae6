"""How much a reading of some bytes looks like text: the lower the cost, the more.

A cost is roughly the negative logarithm of a probability, so costs add up, and a difference is a ratio of odds.
"""

import re
from collections import Counter
from collections.abc import Collection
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
_CHINESE = ("chi", "zho")
_KNOWN_LETTERS = frozenset("".join(_ALPHABETS.values()))
_PUNCTUATION = frozenset("«»°’‘“”„–—…§€£№·©®ºª¿¡×½\xa0،؛؟\x98\x9c")
_CHINESE_PUNCTUATION = frozenset("，。、：；（）《》？！．－／　")

_FOREIGN_LETTER = 6.0
_ODD_CHARACTER = 9.0
_UNASSIGNED = 13.0
_ODD_SEQUENCE = 5.0
_NAMED_LANGUAGE = 5.0


def _letters(test: str, *ranges: tuple[int, int]) -> str:
    found = (chr(point) for start, end in ranges for point in range(start, end))
    return "".join(each for each in found if category(each).startswith(test))


_ALPHABETIC = ((0x41, 0x7B), (0xC0, 0x250), (0x370, 0x500))
_SMALL, _CAPITAL = _letters("Ll", *_ALPHABETIC), _letters("Lu", *_ALPHABETIC)
_ACCENTED = _letters("L", (0xC0, 0x250))
_OTHER_SCRIPT = "\u0386-\u04ff\u0621-\u064a"
_SYMBOL = "\x80-\x87\x8a-\x97\xa1-\xa9\xab\xac\xae-\xb6\xb8\xb9\xbb-\xbf×÷ˆ-˝\u2014-\u2018\u201a-\u266f"
# What a wrong table makes of a word. Each is found where it starts, so that they can overlap.
_ODD_SEQUENCES = re.compile(
    "|".join(
        [
            f"[{_SMALL}](?=[{_CAPITAL}])(?!(?<=[a-z])[A-Z])",
            f"[{_CAPITAL}](?=[{_CAPITAL}][{_SMALL}])(?!(?<=[A-Z])[A-Z][a-z])",
            f"[A-Za-z](?=[{_OTHER_SCRIPT}])|[{_OTHER_SCRIPT}](?=[A-Za-z{_ACCENTED}])",
            "[a-z](?=[\u4e00-\u9fff])|[\u4e00-\u9fff](?=[a-z])",
            f"[{_ACCENTED}](?=[{_ACCENTED}]{{2}})",
            f"[^\\W\\d](?=[{_SYMBOL}]+[^\\W\\d])",
            "ς(?=\\w)|(?<=\\w)σ(?![\\w.])|\\b[ьыЬЫ]|[бвгджзклмнпрстфхцчшщ]й|[аеиоуыэюя][ьыъ]",
            "[ãâáä](?=[aeiou])(?<!ã(?=[eo]))(?<!ä(?=[iu]))(?<!á(?=[iu]))",
        ]
    )
)


def _weights(alphabet: str) -> dict[str, float]:
    """Zipf's law, flattened a little, for letters of which only the order is known."""
    total = sum(1 / (rank + 3) for rank in range(len(alphabet)))
    return {letter: 1 + log((rank + 3) * total) for rank, letter in enumerate(alphabet)}


_WEIGHTS = [(frozenset(codes.split()), _weights(alphabet)) for codes, alphabet in _ALPHABETS.items()]
LANGUAGES = frozenset(" ".join(_ALPHABETS).split()) | frozenset(_CHINESE)


@cache
def _cost_in_any_language(character: str) -> float:
    if character in _PUNCTUATION:
        return 4.0
    if character in _KNOWN_LETTERS:
        return _FOREIGN_LETTER
    if character in _CHINESE_PUNCTUATION:
        return 5.0
    if "\u4e00" <= character <= "\u9fff":
        # GB 2312 puts the 3,755 commonest characters first. Each stands for two bytes.
        return 7.0 if b"\xb0" <= character.encode("gb2312", "ignore") < b"\xd8" else 14.0
    return _UNASSIGNED if character == "\ufffd" or category(character)[0] == "C" else _ODD_CHARACTER


def cost(words: str, languages: Collection[str]) -> float:
    """The cost of some words in the language that suits them best. `languages` are those that the record names."""
    counts = Counter(each for each in words.lower() if each > "\x7f")
    general = {each: _cost_in_any_language(each) for each in counts}
    savings = [
        _NAMED_LANGUAGE if any(code in languages for code in _CHINESE) and max(counts, default="") > "\u4e00" else 0
    ]
    for codes, weights in _WEIGHTS:
        if shared := weights.keys() & counts.keys():
            saving = sum(counts[each] * (general[each] - weights[each]) for each in shared)
            named = not codes.isdisjoint(languages)
            savings.append(saving + named * _NAMED_LANGUAGE * sum(counts[each] for each in shared) / counts.total())
    odd = len(_ODD_SEQUENCES.findall(words))
    return sum(counts[each] * general[each] for each in counts) - max(savings) + _ODD_SEQUENCE * odd


def oddities(words: str) -> int:
    """How many characters and sequences would be surprising in any language. Much quicker than `cost`."""
    odd = [each for each in set(words.lower()) if each > "\x7f" and _cost_in_any_language(each) >= _ODD_CHARACTER]
    return sum(map(words.lower().count, odd)) + len(_ODD_SEQUENCES.findall(words))


@cache
def commonest_letters(language: str) -> str:
    return next((alphabet[:4] for codes, alphabet in _ALPHABETS.items() if language in codes.split()), "的")
