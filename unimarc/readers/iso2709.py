"""ISO 2709. Lengths and offsets are checked but never relied on: terminators survive editing, and numbers don't."""

import re
from collections.abc import Iterator
from itertools import accumulate

from unimarc.notes import Note
from unimarc.readers.raw import Raw, UnreadableRecordError
from unimarc.readers.window import Window
from unimarc.record import Field, Record

MAX_LENGTH = 99_999

_PADDING = re.compile(rb"(?:[\r\n\t\x00\x1a\x1d]|\xef\xbb\xbf| (?! {0,4}[a-z].{4}22))++")
_LABEL_AND_DIRECTORY = re.compile(
    rb"[\d ]{5}[^\d\x1d-\x1f]{2}[^\x1d-\x1f]{3}(?:22|  )[\d ]{5}[^\x1d-\x1f]{7}(?:[0-9A-Za-z]{3}\d{9})++\x1e"
)
_BOUNDARY = re.compile(rb"\x1d|" + _LABEL_AND_DIRECTORY.pattern)
_LONG_LABEL = re.compile(rb"[1-9]\d{5,7}(?=\D)")
_TAGS = re.compile(r"(...).{9}").findall
_ENTRIES = re.compile(r"(...)(.{9})", re.DOTALL).findall
_SUBFIELDS = re.compile("\x1f([^\x1f]?+)([^\x1f]*+)").findall


def recognise(head: bytes) -> bool:
    return bool(re.match(rb"\s*\d{5,8}[ -~]{19}\d{12}", head) or _LABEL_AND_DIRECTORY.search(head))


def split(window: Window) -> Iterator[Raw]:
    while window.fill():
        data, start = window.data, window.position
        stated = data[start : start + 5]
        stated_end = start + int(stated) if stated.isdigit() else -1
        if stated_end > start and _is_one_record(data, start, stated_end):
            yield window.take(stated_end)
        elif padding := _PADDING.match(data, start):
            window.position = padding.end()
        else:
            yield window.take(_end_of_damaged(data, start, stated_end, window.limit))


def _is_one_record(data: bytes, start: int, end: int) -> bool:
    """A torn record and its successor can add up to the stated length, but hardly to the stated fields as well."""
    base_address = b"%05d" % (13 + 12 * data.count(b"\x1e", start, end))
    return data.find(b"\x1d", start, end) == end - 1 and data.startswith(base_address, start + 12)


def _end_of_damaged(data: bytes, start: int, stated_end: int, limit: int) -> int:
    """Where a record ends whose label is no guide: at its terminator, or at the next label if that comes first."""
    own_label = _LONG_LABEL.match(data, start)
    after_label = own_label.end() if own_label else start + 1
    boundary = _BOUNDARY.search(data, after_label, limit)
    if boundary and boundary[0] == b"\x1d" and data[boundary.start() - 1] != 0x1E and boundary.end() < stated_end:
        # A stray terminator inside a field, if the next one is where the label says.
        later = _BOUNDARY.search(data, boundary.end(), limit)
        boundary = later if later and later.end() == stated_end else boundary
    if not boundary:
        return limit
    return boundary.end() if boundary[0] == b"\x1d" else boundary.start()


def parse(data: bytes, text: str, notes: list[Note]) -> Record:
    """`text` is `data` decoded. The directory counts bytes, but it is far quicker to decode a record whole."""
    head, *bodies = text.split("\x1e")
    label, tags = head[:24], _TAGS(head, 24)
    if not (bodies and bodies.pop() == "\x1d" and len(bodies) == len(tags) and _is_regular(data, head, tags)):
        label, tags, bodies = _recover(data, text, notes)
    fields = []
    for tag, body in zip(tags, bodies, strict=True):
        indicators, delimiter, _ = body.partition("\x1f")
        if delimiter or (len(body) <= 2 and tag.isdigit() and tag >= "010"):
            fields.append(Field(tag, indicators, _SUBFIELDS(body)))
        else:
            fields.append(Field(tag, data=body))
    return Record(label, fields)


def _is_regular(data: bytes, head: str, tags: list[str]) -> bool:
    """Whether the length and the directory are just what a writer would make of these fields."""
    sizes = [len(body) + 1 for body in data.split(b"\x1e")[1:-1]]
    if not tags or len(sizes) != len(tags) or data[:5] != b"%05d" % len(data):
        return False
    entries: list[object] = [0] * (3 * len(tags))
    entries[::3], entries[1::3], entries[2::3] = tags, sizes, accumulate(sizes[:-1], initial=0)
    return head[24:] == ("%s%04d%05d" * len(tags)) % tuple(entries)


def _recover(data: bytes, text: str, notes: list[Note]) -> tuple[str, list[str], list[str]]:
    """The label, tags and field bodies of a record that is irregular in some way."""
    if b"\n" in data[: data.find(b"\x1e")]:
        notes.append(Note("record-length", "", "the record was wrapped into lines; the line breaks were removed"))
        data, text = re.sub(rb"\r?\n", b"", data), re.sub(r"\r?\n", "", text)
    terminated = data.endswith(b"\x1d")
    data, text = (data[:-1], text[:-1]) if terminated else (data.rstrip(b"\r\n\x1a"), text.rstrip("\r\n\x1a"))
    if not terminated and not data.endswith(b"\x1e"):
        raise UnreadableRecordError("the record is cut short" if data[:5].isdigit() else "these bytes are not a record")
    head, *parts = data.removesuffix(b"\x1e").split(b"\x1e")
    bodies = text.removesuffix("\x1e").split("\x1e")[1:]
    if len(head) < 36 or len(bodies) != len(parts):
        raise UnreadableRecordError("there is no label and directory: this may be the end of a torn record")
    label, directory = _label_and_directory(head)
    sizes = [len(part) + 1 for part in parts]
    tags, bodies = _by_directory(directory, sizes, bodies) or _by_terminators(directory, sizes, bodies, notes)
    if not terminated:
        notes.append(Note("record-terminator", "", "the record has no terminator, but all its fields are there"))
    elif label[:5] != f"{len(data) + 1:05d}":
        notes.append(Note("record-length", "", f"the label says {label[:5]!r} bytes, but there are {len(data) + 1}"))
    return label, tags, bodies


def _label_and_directory(head: bytes) -> tuple[str, str]:
    # Past 99,999 bytes, some writers let the numbers grow and push everything else along.
    if long := _LONG_LABEL.match(head):
        head = b"99999" + head[long.end() :]
        if len(head) > MAX_LENGTH and head[12:18].isdigit():
            head = head[:12] + b"99999" + head[18:]
    text = head.decode("ascii", "replace")
    return text[:24], text[24:]


def _by_directory(directory: str, sizes: list[int], bodies: list[str]) -> tuple[list[str], list[str]] | None:
    """Follow a directory that accounts for every byte, in whatever order the fields are stored."""
    entries = _ENTRIES(directory)
    if len(directory) % 12 or not all(numbers.isdigit() for _, numbers in entries):
        return None
    boundaries = {0: 0}
    for index, size in enumerate(sizes, 1):
        boundaries[next(reversed(boundaries)) + size] = index
    spans = [(boundaries.get(int(n[4:]), -1), boundaries.get(int(n[4:]) + int(n[:4]), -1)) for _, n in entries]
    ordered = sorted(spans)
    if [0, *(end for _, end in ordered)] != [*(start for start, _ in ordered), len(sizes)]:
        return None
    return [tag for tag, _ in entries], [" ".join(bodies[start:end]) for start, end in spans]


def _by_terminators(
    directory: str, sizes: list[int], bodies: list[str], notes: list[Note]
) -> tuple[list[str], list[str]]:
    """Pair the directory's tags with the fields in turn, which is safe only if they are equal in number."""
    tags, entries, at, start = [], [], 0, 0
    for size in sizes:
        grown = f"{size:04d}{start:05d}"
        width = len(grown) if directory.startswith(grown, at + 3) else 9
        tags.append(directory[at : at + 3])
        entries.append(directory[at + 3 : at + 12])
        at += 3 + width
        start += size
    if at != len(directory):
        raise UnreadableRecordError(f"the directory lists {len(directory) // 12} fields, but there are {len(sizes)}")
    if not all(tag.isalnum() for tag in tags):
        raise UnreadableRecordError("the directory is damaged")
    if start <= MAX_LENGTH and _stored_out_of_order(entries, sizes):
        raise UnreadableRecordError("the directory disagrees with the data, and the fields are not stored in its order")
    notes.append(Note("record-directory", "", "the directory disagrees with the data; fields were cut at terminators"))
    return tags, bodies


def _stored_out_of_order(entries: list[str], sizes: list[int]) -> bool:
    """Whether the stated positions run backwards, and the lengths don't show that to be a mere slip."""
    starts = [entry[4:] for entry in entries]
    return starts != sorted(starts) and [entry[:4] for entry in entries] != [f"{size:04d}" for size in sizes]
