"""Cut XML into records without parsing it, so that a fault in one record, which stops any parser, stops no other."""

import html
import re
from collections.abc import Iterator

from unimarc.errors import InputError
from unimarc.readers.raw import MAX_RECORD_BYTES, NoRecordsError, NotRecordsError, Raw
from unimarc.readers.window import Window

_PREFIX = rb"(?:[\w.-]{1,40}+:)?"
_PROLOGUE = re.compile(
    rb"(?:\s++|\xef\xbb\xbf|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>)*+<([\w.:-]+)", re.DOTALL
)
_DECLARATION = re.compile(rb"\s*<\?xml[^>]*?encoding\s*=\s*[\"']([\w.:-]+)")
_EVENT = re.compile(
    rb"<(?:(?P<comment>!--)|/%(p)s(?P<close>record|rec)\s*>|/(?P<end>[\w.:-]++)\s*>|%(p)s(?:"
    rb"(?P<open>record|rec)(?:\s[^<>]*+|/)?>|(?P<field>leader|controlfield|datafield|lab|cf|df)[\s>/]|"
    rb"(?P<header>header)(?:\s[^<>]*+)?>|(?P<error>error\s[^<>]*+>|diagnostic(?:\s[^<>]*+)?>)))"
    rb"|&lt;%(p)s(?P<escaped>record|rec)(?:\s|&gt;|>)" % {b"p": _PREFIX}
)
_BOUNDARY = re.compile(
    rb"<(?:(?P<close>/%(p)srec(?:ord)?\s*>)|%(p)srec(?:ord)?[\s>/]|(?P<hidden>!--|!\[CDATA\[))" % {b"p": _PREFIX}
)
_ESCAPED_END = re.compile(rb"&lt;/%srec(?:ord)?\s*(?:&gt;|>)|(?=<)" % _PREFIX)
_HEADER = re.compile(rb"\s*<%(p)sidentifier[^<>]*+>([^<]*+)<.{0,4000}?</%(p)sheader\s*>" % {b"p": _PREFIX}, re.DOTALL)
_TORN_TAG = re.compile(rb"<[^<>!]*+<\Z")
_DELETED = re.compile(rb"status\s*=\s*[\"']deleted")
_ANSWERS = (b"collection", b"OAI-PMH", b"searchRetrieveResponse", b"records")
_LONGEST_COMMENT = 2**20
_LONGEST_TAG = 4096
_EMPTY = "the record element holds no MARC fields"


def recognise(head: bytes) -> bool:
    return head.lstrip().startswith(b"<")


def declared_encoding(head: bytes) -> str:
    found = _DECLARATION.match(head)
    return found[1].decode() if found else ""


def split(window: Window) -> Iterator[Raw]:
    window.fill()
    prologue = _PROLOGUE.match(window.data, 0, 2**16)
    splitter = _Splitter(window, prologue[1] if prologue else b"")
    window.position = prologue.start(1) - 1 if prologue else 0
    return splitter.records()


class _Splitter:
    """Walks the markup between records. A `record` element is a MARC record once a field is seen directly in it."""

    def __init__(self, window: Window, root: bytes) -> None:
        self._window = window
        self._root = root
        self._root_closed = root.rpartition(b":")[2] in (b"", b"record", b"rec")
        self._opened: int | None = None  # the offset of a record element with nothing known in it yet
        self._header: tuple[int, bytes] = (0, b"")
        self._identifier = ""
        self._deleted = False
        self._torn = False
        self._unclosed_until = {b"-->": 0, b"]]>": 0}

    def records(self) -> Iterator[Raw]:
        window = self._window
        waiting: list[Raw] = []  # empty records are rejected only once the file is known to be MARC
        seen = False
        while self._opened is not None or window.fill():
            if raw := self._step():
                waiting.append(raw)
                seen = seen or raw.fault != _EMPTY
            if seen:
                yield from waiting
                waiting.clear()
            elif window.offset > 2 * MAX_RECORD_BYTES or len(waiting) > 1000:
                break
        if not seen:
            if not waiting and self._root.rpartition(b":")[2] in _ANSWERS and self._is_complete():
                raise NoRecordsError(f"{window.name} is valid but holds no records; check the query or the export")
            raise NotRecordsError(f"{window.name} is XML without MARC records; export MARCXML or MarcXchange")
        if not self._root_closed and not self._torn:
            name = self._root.decode()
            yield window.piece(window.offset, b"", f"the file ends before </{name}>: records may be missing")

    def _is_complete(self) -> bool:
        return self._root_closed or self._window.data.rstrip().endswith(b"/>")

    def _step(self) -> Raw | None:
        """Move past the next thing of interest, and return the record if it is one."""
        window = self._window
        event = _EVENT.search(window.data, window.position)
        if not event or (self._opened is not None and event.start() - self._opened > _LONGEST_COMMENT):
            self._opened = None
            # A tag may straddle the end of the buffer.
            end = len(window.data) if window.ended else max(window.position, len(window.data) - _LONGEST_TAG)
            window.position = event.start() if event else end
            return None
        if self._opened is None and event.start() > window.position + _LONGEST_COMMENT:
            window.position = event.start()  # so that the buffer is filled from here
            return None
        if event["open"] and (torn := _TORN_TAG.search(window.data, window.position, event.start() + 1)):
            # The record before this one broke off in a tag, before its first field.
            self._opened = torn.start() if self._opened is None else self._opened
            window.position = event.start()
            return self._close()
        window.position = event.end()
        match event.lastgroup:
            case "field":
                return self._record(event.start())
            case "escaped":
                return self._escaped_record(event.start())
            case "open":
                self._opened = event.start()
                return self._close() if event[0].endswith(b"/>") else None
            case "close":
                return self._close()
            case "header":
                self._read_header(event)
            case "comment":
                window.position = self._past(b"-->", event.end())
            case "end":
                self._root_closed = self._root_closed or event["end"] == self._root
            case "error":
                self._server_error(event)
        return None

    def _past(self, closer: bytes, start: int) -> int:
        """The end of a comment or CDATA section. One that is never closed hides nothing."""
        window = self._window
        offset = window.offset - window.position + start
        if offset >= self._unclosed_until[closer]:
            if (found := window.data.find(closer, start, start + _LONGEST_COMMENT)) >= 0:
                return found + len(closer)
            self._unclosed_until[closer] = offset + _LONGEST_COMMENT
        return start

    def _record(self, first_field: int) -> Raw:
        window = self._window
        start = first_field if self._opened is None else self._opened
        window.position, self._opened = start, None
        skip = first_field - start
        window.fill()
        at, limit = window.position + skip + 1, window.limit
        while (boundary := _BOUNDARY.search(window.data, at, limit)) and boundary["hidden"]:
            at = self._past(b"-->" if boundary["hidden"] == b"!--" else b"]]>", boundary.end())
        self._torn = not boundary
        end = limit if not boundary else boundary.end() if boundary["close"] else boundary.start()
        return self._with_header(window.take(end))

    def _escaped_record(self, start: int) -> Raw:
        window = self._window
        window.position, self._opened = start, None
        window.fill()
        end = _ESCAPED_END.search(window.data, window.position, window.limit)
        self._torn = not end
        return self._with_header(window.take(end.end() if end else window.limit))

    def _close(self) -> Raw | None:
        """The end of a record element that held no MARC record."""
        window = self._window
        start, self._opened = self._opened, None
        if self._deleted:
            return self._with_header(window.piece(*self._header))
        if start is None:
            return None
        end, window.position = window.position, start
        return self._with_header(window.take(end, _EMPTY))

    def _read_header(self, tag: re.Match[bytes]) -> None:
        window = self._window
        if header := _HEADER.match(window.data, tag.end()):
            self._identifier = html.unescape(header[1].decode(errors="replace").strip())
            self._deleted = bool(_DELETED.search(tag[0]))
            self._header = (window.offset - len(tag[0]), tag[0] + header[0])
            window.position = header.end()

    def _with_header(self, raw: Raw) -> Raw:
        raw.oai_identifier, raw.oai_deleted = self._identifier, self._deleted
        self._identifier, self._deleted = "", False
        return raw

    def _server_error(self, tag: re.Match[bytes]) -> None:
        """An error in place of the whole answer stops the file. One in place of a record is only reported."""
        window = self._window
        if b"noRecordsMatch" in tag[0] or not self._root.endswith((b"OAI-PMH", b"searchRetrieveResponse")):
            return
        body = re.split(rb"</[\w:]*(?:error|diagnostic)>", window.data[tag.start() : tag.end() + 1000])[0]
        said = re.sub(rb"<[^>]*?(?:code=[\"'](\w+)[^>]*)?>", rb" \1 ", body).decode(errors="replace")
        message = " ".join(said.split())[:200]
        if self._opened is None and not window.count:
            raise InputError(f"{window.name} is a server's error, {message!r}; correct the request and fetch it again")
        self._opened = None
        window.skipped(f"{window.name} has a server's error instead of a record at byte {window.offset}: {message!r}")
