"""Choose a record's character set from its bytes. What the record and its file say only tips the balance."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache

from unimarc.charsets.codecs import UTF_8, WESTERN, decode_as, has_shifts
from unimarc.charsets.declaration import Hints, hints
from unimarc.charsets.plausibility import commonest_letters, cost, oddities
from unimarc.notes import Note

# Each candidate with a handicap for how seldom catalogues use it. Of two that read alike, the first is named.
_CANDIDATES = {WESTERN: 0, "iso5426": 0, "windows-1251": 0, "windows-1250": 1, "windows-1257": 1, UTF_8: 0}
_CANDIDATES |= {"windows-1253": 1, "koi8-r": 1, "gb18030": 1, "iso6937": 2, "iso5428": 3, "iso5427": 3}
_CANDIDATES |= dict.fromkeys(["iso8859-2", "iso8859-5", "windows-1254", "windows-1256", "cp866"], 5)
_CANDIDATES |= dict.fromkeys(["ansel", "cp850", "mac-roman"], 6)
_DECLARED_IN_RECORD = 2.0
_USUAL_IN_FILE = 5.0
_ASCII_IN_UPPER_HALF = 9.0
_UNSUITED = 3.0
_CLEAR_LEAD = 4.0
_RECORD_SAMPLE = 600
_FILE_SAMPLE = 8000
_FEW_BYTES = 8
_BYTES_PER_ODDITY = 25

_SUBFIELD_CODE = re.compile(rb"[\x1f$_](?<![\x80-\xff]_).")
# The later bytes of a Chinese character may be digits, or anything from @ up.
_BETWEEN_WORDS = bytes(byte if byte >= 0x40 or byte in b".0123456789" else 0x20 for byte in range(256))
_VALUE = re.compile(rb"[^\x1e\x1f<>$\r\n]+")
_WESTERN_VALUE = re.compile(b"(?:[ -~]|[%s](?![\x80-\xff]{2}))+(?<!\xe2)" % "àáâãäçèéêëìíîïñòóôõöùúûüÉ".encode(WESTERN))
_WESTERN_LANGUAGES = frozenset({"fre", "fra", "ita", "spa", "cat", "por", "ger", "deu", "dut", "nld"})
_BARE_MARKS = re.compile(rb"\x88(?<![\x80-\xff]\x88)([ -~]{1,20})\x89")
_ASCII = bytes(range(0x80))


def _words(data: bytes) -> bytes:
    """The words that have a byte outside ASCII: the rest reads the same in every set."""
    every_word = _SUBFIELD_CODE.sub(b" ", data).translate(_BETWEEN_WORDS).split()
    words = b" ".join([word for word in every_word if not word.isascii()])
    if len(words) > _RECORD_SAMPLE:
        words = words[:_RECORD_SAMPLE].rpartition(b" ")[0] or words[:_RECORD_SAMPLE]
    return words + b" "


def _high_bytes(data: bytes) -> int:
    return len(data.translate(None, _ASCII))


def _mostly_utf8(data: bytes) -> bool:
    """Text in another set is seldom valid UTF-8 for more than a few bytes."""
    if b"\x88" in data:
        data = _BARE_MARKS.sub(b"", data)
    valid = _high_bytes(data.decode(errors="ignore").encode())
    return valid >= 6 * (_high_bytes(data) - valid) and valid > 0


def _ranking(words: bytes, said: Hints, usual: str = "") -> list[tuple[float, str, str]]:
    """The distinct readings of some words as (cost, character set, text), the best first."""
    readings: dict[str, tuple[float, str]] = {}
    for name in _CANDIDATES:
        text = decode_as(words, name)
        # Some sets repeat ASCII in their upper half, where nobody would use it.
        stray_ascii = max(0, len(text.encode("ascii", "ignore")) - len(words) + _high_bytes(words))
        prior = _prior(name, said, usual) + _ASCII_IN_UPPER_HALF * stray_ascii
        if text not in readings or prior < readings[text][0]:
            readings[text] = (prior, name)
    return sorted((prior + cost(text, said.languages), name, text) for text, (prior, name) in readings.items())


def _prior(name: str, said: Hints, usual: str) -> float:
    """The cost of a character set before the text is looked at."""
    prior = -_USUAL_IN_FILE if name == usual else _CANDIDATES[name]
    unsuited = not all(_can_write(name, language) for language in said.written_in)
    return prior + _UNSUITED * unsuited - _DECLARED_IN_RECORD * (name in said.charsets)


@cache
def _can_write(name: str, language: str) -> bool:
    letters = commonest_letters(language)
    if name in ("iso5426", "iso6937", "ansel"):
        return letters < "\u0250"
    return name in (UTF_8, "gb18030") or set(letters) <= set(decode_as(bytes(range(0xA0, 0x100)), name) + "šžśźťάίό")


@cache
def _could_pass_for(name: str, language: str) -> bool:
    """Whether text in a language that a set can't write might still look right in it, as Czech does in Latin-1."""
    latin_set = not any(_can_write(name, other) for other in ("rus", "gre", "ara"))
    return not _can_write(name, language) and latin_set == (commonest_letters(language) < "\u0250")


class FileEvidence:
    """The usual character set of a file so far, which settles the records that have too few accents to tell."""

    def __init__(self) -> None:
        self.usual = ""
        self._words = b""
        self._hints: Counter[Hints] = Counter()

    def add(self, records: Iterable[bytes]) -> None:
        before = len(self._words)
        for data in records:
            if len(self._words) >= _FILE_SAMPLE:
                break
            if data.isascii():
                continue
            if _is_utf8(data) or _mostly_utf8(data):
                self.usual = self.usual or ("" if self._words else UTF_8)
            else:
                self._words += _words(data)
                self._hints[hints(data)] += 1
        # One record is no evidence for itself.
        if len(self._words) > before and self._hints.total() > 1:
            best, *others = _ranking(self._words, self._hints.most_common(1)[0][0])
            self.usual = best[1] if others and others[0][0] - best[0] >= _CLEAR_LEAD else ""


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def to_text(data: bytes, asked: str, declared: str, usual: str, notes: list[Note]) -> tuple[str, str]:
    """A record's text and its character set, given what the user asked, the file declares and its records use."""
    expected = asked or declared or usual or UTF_8
    try:
        text = data.decode()
    except UnicodeDecodeError:
        return _not_utf8(data, asked, declared, usual, notes)
    if len(text) == len(data):
        return _seven_bit(data, expected) if "\x1b" in text or "\x0e" in text else (text, expected)
    if expected != UTF_8:
        if _high_bytes(data) <= _FEW_BYTES and _only_happens_to_be_utf8(_words(data), expected):
            return decode_as(data, expected), expected
        if asked or declared:
            notes.append(Note("encoding-overruled", "", f"read as UTF-8, which its bytes are, and not as {expected}"))
    return text, UTF_8


def _only_happens_to_be_utf8(words: bytes, expected: str) -> bool:
    return oddities(words.decode(errors="replace")) > oddities(decode_as(words, expected))


def _seven_bit(data: bytes, expected: str) -> tuple[str, str]:
    if not has_shifts(data):
        return data.decode(), expected
    said = hints(data)
    name = next((each for each in (expected, *reversed(said.charsets)) if each.startswith("iso54")), "iso5426")
    return decode_as(data, name, said.sets), name


def _not_utf8(data: bytes, asked: str, declared: str, usual: str, notes: list[Note]) -> tuple[str, str]:
    said = hints(data)
    if _mostly_utf8(data) or asked == UTF_8:
        name = UTF_8
    elif asked:
        name = asked
    elif declared not in ("", UTF_8, "latin-1", "ascii") and "\ufffd" not in decode_as(data, declared):
        # UTF-8 and Latin-1 are what programs declare by default; any other set was named on purpose.
        name = declared
    elif said.sets[:2] == "02" and said.sets[2:4] == "04" and re.search(rb"\x1f[a-z][a-z][A-Z]{2}", data):
        name = "iso5427-ext"
    elif has_shifts(data):
        return _seven_bit(data, usual) if usual.startswith("iso54") else _seven_bit(data, "")
    else:
        name = _choose(_words(data), said, WESTERN if declared == "latin-1" else usual or declared, notes)
        if declared and name != declared and (declared, name) != ("latin-1", WESTERN):
            notes.append(Note("encoding-overruled", "", f"read as {name}, though the file declares {declared}"))
    return (_damaged_utf8(data, said, notes) if name == UTF_8 else decode_as(data, name, said.sets)), name


def _choose(words: bytes, said: Hints, usual: str, notes: list[Note]) -> str:
    usual_fits = usual in _CANDIDATES and oddities(decode_as(words, usual)) * _BYTES_PER_ODDITY <= _high_bytes(words)
    if usual_fits and not any(_could_pass_for(usual, language) for language in said.written_in):
        return usual
    ranking = _ranking(words, said, usual)
    rivals = [
        each for each in ranking[1:] if each[0] - ranking[0][0] < _CLEAR_LEAD or (usual_fits and each[1] == usual)
    ]
    best = ranking[0]
    if rivals and rivals[0][1] == usual and rivals[0][0] - best[0] < _CLEAR_LEAD:
        best, rivals[0] = rivals[0], best  # it takes a clear lead to overrule the rest of the file
    _, name, text = best
    if rivals:
        _, rival, rival_text = rivals[0]
        pairs = zip(text.split(), rival_text.split(), strict=False)
        ours, theirs = next((pair for pair in pairs if pair[0] != pair[1]), (text, rival_text))
        doubt = f"read as {name} ({ours[:40]!r}), but it may be {rival} ({theirs[:40]!r})"
    elif name != usual and oddities(text) * 3 > _high_bytes(words):
        doubt = f"read as {name} ({text[:40].strip()!r}), though no character set fits well"
    else:
        return name
    notes.append(Note("encoding-uncertain", "", f"{doubt}; name the character set with --encoding"))
    return name


def _damaged_utf8(data: bytes, said: Hints, notes: list[Note]) -> str:
    """UTF-8 with a bad byte, or with a subfield that was pasted in from a Western code page."""

    def mend(value: re.Match[bytes]) -> bytes:
        if value[0].isascii() or not _WESTERN_VALUE.fullmatch(value[0]):
            return value[0]
        text = value[0].decode(WESTERN)
        notes.append(Note("encoding-mixed", "", f"{text[:60]!r} was read as {WESTERN}, and the rest as UTF-8"))
        return text.encode()

    data = _BARE_MARKS.sub(b"\xc2\x98\\1\xc2\x9c", data)
    if said.languages <= _WESTERN_LANGUAGES:
        data = _VALUE.sub(mend, data)
    return data.decode(errors="replace")
