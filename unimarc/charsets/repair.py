"""Undo what an earlier program did by misreading a character set, and report what can't be undone."""

import re

from unimarc.charsets.codecs import decode_as
from unimarc.charsets.plausibility import oddities
from unimarc.notes import Note
from unimarc.record import Record


def _misread_as(page: str) -> dict[str, int]:
    """The byte behind each character. Programs pass a page's unassigned bytes through as controls."""
    upper = range(0x80, 0x100)
    return {bytes([byte]).decode(page, "ignore") or chr(byte): byte for byte in upper} | {chr(b): b for b in upper[:32]}


_WESTERN, _CYRILLIC = _misread_as("cp1252"), _misread_as("cp1251")
_TAIL, _CYRILLIC_TAIL = ("".join(c for c, byte in page.items() if byte < 0xC0) for page in (_WESTERN, _CYRILLIC))
_WESTERN_RUN = re.compile(f"(?:[Â-ß][{_TAIL}]|[à-ï][{_TAIL}]{{2}}|[ð-ô][{_TAIL}]{{3}})+")
_CYRILLIC_RUN = re.compile(f"(?:[РС][{_CYRILLIC_TAIL}]){{2}}")
_ISO_5426_AS_LATIN_1 = re.compile("[a-z](?:[ÁÂÃ][aeiou]|Ðc)|Â[eE][a-z]")
# What one character alone may be repaired to. `é »` with a no-break space is also the UTF-8 of a Chinese character.
_EVERYDAY = re.compile(
    "[\x88\x89\x98\x9c\xa0-\u017f\u0218-\u021b\u02b9-\u02bf\u0300-\u045f\u1e00-\u1eff\u2000-\u2122\ufeff]"
)
_CAPITAL_AND_CLOSING_MARK = re.compile(r"(?<=[A-ZÇ«„“‘]).[»”“’…®™\xa0](?!\w)")
_DAMAGE = "\x00-\x08\x0b\x0c\x0e-\x1c\x7f-\x87\x8a-\x97\x99-\x9b\x9d-\x9f\ufffd"
_DAMAGED = re.compile(f"[{_DAMAGE}]")

# One pass over a whole record, which nearly always finds nothing.
may_need_repair = re.compile(
    f"[Á-ôРС{_DAMAGE}](?:(?<=[{_DAMAGE}])|(?<=[Â-ô])[{_TAIL}]|(?<=[РС])[{_CYRILLIC_TAIL}]|(?<=[ÁÂÃÐ])[aeiouEc])"
).search


def repair(record: Record, notes: list[Note]) -> None:
    for field in record.fields:
        if field.data is not None:
            field.data = _repaired(field.data, field.tag, "", notes)
        elif any(may_need_repair(value) for _, value in field.subfields):
            field.subfields = [
                (code, _repaired(value, field.tag, f"${code}: ", notes)) for code, value in field.subfields
            ]


def _repaired(value: str, tag: str, place: str, notes: list[Note]) -> str:
    if not may_need_repair(value):
        return value
    mended = value
    for _ in range(3):  # each migration may have added a layer
        mended = _undo_western(mended)
        if mended == value:
            break
    if mended == value:
        mended = _undo_cyrillic(value) or _undo_iso_5426(value) or value
    if mended != value:
        notes.append(Note("double-encoding", tag, f"{place}text that was encoded twice was repaired: {mended[:60]!r}"))
    if damage := _DAMAGED.search(mended):
        what = "a character that can't be recovered" if damage[0] == "\ufffd" else "a stray control character"
        excerpt = mended[max(0, damage.start() - 20) : damage.end() + 20]
        notes.append(Note("damaged-text", tag, f"{place}{what} in {excerpt!r}; retype it in the catalogue"))
    return mended


def _undo_western(value: str) -> str:
    if not _WESTERN_RUN.search(value):
        return value

    def undo(run: re.Match[str]) -> str:
        try:
            text = bytes(map(_WESTERN.__getitem__, run[0])).decode()
        except UnicodeDecodeError:
            return run[0]
        if len(text) > 1 or re.search("[\x80-\x87\x8a-\x97]", run[0]):
            return text
        genuine = not _EVERYDAY.match(text) or _CAPITAL_AND_CLOSING_MARK.match(value, run.start())
        return text if not genuine and (wholly or run[0][0] in "ÂÃâ") else run[0]

    wholly = _WESTERN_RUN.sub("", value).replace("Ã ", "").isascii()
    mended = _WESTERN_RUN.sub(undo, value)
    # The second byte of à is a no-break space, which is often flattened on the way.
    return re.sub("(?<![A-ZÇ])Ã ", "à", mended) if mended != value and wholly else mended


def _undo_cyrillic(value: str) -> str:
    if not _CYRILLIC_RUN.search(value):
        return ""
    try:
        return bytes(_CYRILLIC.get(each) or ord(each) for each in value).decode()
    except ValueError:
        return ""


def _undo_iso_5426(value: str) -> str:
    if not _ISO_5426_AS_LATIN_1.search(value) or max(value) > "\xff" or re.search("[àçèéê]", value):
        return ""
    text = decode_as(value.encode("latin-1"), "iso5426")
    return "" if oddities(text) else text
