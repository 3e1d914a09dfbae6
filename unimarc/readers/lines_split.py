"""Cut a text dump, with one field on each line, into records."""

import re
from collections.abc import Iterator

from unimarc.readers.raw import Raw
from unimarc.readers.window import Window

NAMED_LABEL = r"(?:=LDR  ?|=000  |LDR:?[ \t]?|LEADER:?[ \t]|marker: ?|000[ \t]?(?=[\d #]{5}[a-z]))"
BARE_LABEL = (
    r"(?:(?:\d{5}|[ #]{5})(?:[a-zA-Z][ -#%-~]{4}[2 ]{2}| [ -#%-~]{4}22)[\d #]{5}[ -#%-~]{0,8}"
    r"| {0,5}[a-z]{2}[ #\w]{0,4}?22[ #\w]{0,9}45[ #0]{0,2})[ \t]*(?=[\r\n]|\Z)"
)

_LINE_END = rb"(?:\r{0,2}\n|\r)"
_LABEL = re.compile(f"{NAMED_LABEL}|{BARE_LABEL}".encode())
_BREAK = re.compile(rb"(?>%s)(?:(?:[ \t\x0c\x1a]*+(?>%s))++|(?==?001|%s))" % (_LINE_END, _LINE_END, _LABEL.pattern))
_BLANK = re.compile(rb"(?:[ \t\x0c\x1a]*+(?:[\r\n]|\Z)|\xef\xbb\xbf)++")
_NEXT_SUBFIELD = b"       _"  # as MARC::Record writes it
_TAG = re.compile(rb"=?(\d{3})")
_ALEPH_LINE = re.compile(rb"(\d{9}) \w{3}.. L ")
_ALEPH_RECORD = re.compile(rb"(\d{9}) [^\r\n]*+(?:[\r\n]++(?:\1 |(?!\d{9} ))[^\r\n]*+)*+")
_DATA_FIELD = re.compile(rb"=?\d{3}[:\t]?[ \t#_\\|\w]{0,6}(?:\$|\xe2\x80\xa1| _)\w")


def recognise(head: bytes) -> bool:
    lines = [line for line in head.splitlines()[:200] if line.strip()]
    fields = sum(bool(_TAG.match(line) or _LABEL.match(line) or line.startswith(_NEXT_SUBFIELD)) for line in lines)
    marc = any(_DATA_FIELD.match(line) or _ALEPH_LINE.match(line) for line in lines)
    return (marc or (len(lines) > 1 and _LABEL.match(lines[0]) is not None)) and fields * 3 >= len(lines) * 2 - 1


def split(window: Window) -> Iterator[Raw]:
    while window.fill():
        data, start = window.data, window.position
        if (blank := _BLANK.match(data, start)) and blank[0]:
            window.position = blank.end()
        elif _ALEPH_LINE.match(data, start) and (aleph := _ALEPH_RECORD.match(data, start, window.limit)):
            yield window.take(aleph.end())
        else:
            yield window.take(_end_of_record(data, start, window.limit))


def _end_of_record(data: bytes, start: int, limit: int) -> int:
    """A record ends at a blank line or the next label, and one without a label also at a second 001."""
    labelled = _LABEL.match(data, start) is not None
    numbered = data.startswith((b"001", b"=001"), start)
    for gap in _BREAK.finditer(data, start, limit):
        following = _TAG.match(data, gap.end())
        if data.startswith(_NEXT_SUBFIELD, gap.end()):
            continue
        if not following or _LABEL.match(data, gap.end()):
            return gap.end()
        if len(gap[0].replace(b"\r\r\n", b"\n").splitlines()) == 1:
            if not labelled and (numbered or not _TAG.match(data, start)):
                return gap.end()
        elif not (labelled or numbered) or not _carries_on(data[start : gap.start()], following[1], labelled):
            return gap.end()
        numbered = numbered or following[1] == b"001"
    return limit


def _carries_on(before: bytes, tag: bytes, labelled: bool) -> bool:
    """Whether a blank line is only spacing: the tags go on rising, as they wouldn't at the start of a record."""
    line = before[max(before.rfind(b"\n", -2000), before.rfind(b"\r", -2000)) + 1 :]
    if _LABEL.match(line):
        return True
    if line.startswith(_NEXT_SUBFIELD):
        return tag != b"001"
    if not labelled and re.search(rb"[^\r\n]\r?\n[^\r\n]", before[-2000:]):
        return False  # without labels, only a double-spaced file has blank lines inside its records
    last = _TAG.match(line)
    return last is not None and (tag > last[1] or (tag == last[1] and tag != b"001" and not tag.startswith(b"2")))
