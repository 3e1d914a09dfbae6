"""Asking an OAI-PMH endpoint.

Answers are searched, not parsed: one stray control character in a record would make a whole page ill-formed XML,
and the readers can deal with that record by record.
"""

import html
import re
from datetime import UTC, datetime
from typing import NamedTuple

from publisher.http import Answer, Server, TryAgainError, checked_url, in_brief
from unimarc.errors import UnilodError

LOGIN = "UNILOD_HARVEST"
LONGEST_PAGE = 200_000_000
ARGUMENTS = ("verb", "metadataPrefix", "set", "from", "until", "resumptionToken", "identifier")
# In order of preference. Koha gives UNIMARC under the names marcxml and marc21, and the readers refuse real MARC 21.
FORMATS = ("unimarc", "marcxchange", "marcxml", "marc")

_PREFIX = rb"(?:[\w.-]{1,40}:)?"
_ROOT = re.compile(rb"<%bOAI-PMH[\s>]" % _PREFIX)
_END = re.compile(rb"</%bOAI-PMH\s*>" % _PREFIX)
_ERROR = re.compile(rb"""<%berror\s+code\s*=\s*["'](\w+)[^<>]*>([^<]*)""" % _PREFIX)
_HEADER = re.compile(rb"<%bheader[^<>]*>\s*<%bidentifier>([^<]*)" % (_PREFIX, _PREFIX))
_SIZE = re.compile(rb"""resumptionToken[^<>]{0,500}completeListSize\s*=\s*["']([0-9]{1,12})["']""")


class RefusalError(UnilodError):
    """The endpoint answered with one of the protocol's errors."""

    def __init__(self, message: str, code: str) -> None:
        super().__init__(message)
        self.code = code


class Repository(NamedTuple):
    now: datetime  # by its own clock
    knows_seconds: bool
    tells_deletions: bool


class Page(NamedTuple):
    body: bytes
    identifiers: list[bytes]
    token: str  # empty on the last page
    size: int | None  # of the whole list


def utc(text: str) -> datetime:
    """Raises ValueError. A time with no zone is in UTC."""
    moment = datetime.fromisoformat(text)
    return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)


def _texts(body: bytes, name: str) -> list[str]:
    element = rb"<%b%b(?:\s[^<>]*)?(?<!/)>\s*(?:<!\[CDATA\[(.{0,9999}?)\]\]>|([^<]*))" % (_PREFIX, name.encode())
    return [
        (raw.decode(errors="replace") or html.unescape(text.decode(errors="replace"))).strip()
        for raw, text in re.findall(element, body, re.DOTALL)
    ]


def _text(body: bytes, name: str) -> str:
    return ["", *_texts(body, name)][-1]


def _is_whole(answer: Answer) -> None:
    if answer.whole and _ROOT.search(answer.body, 0, 5000) and not _END.search(answer.body[-5000:]):
        raise TryAgainError("its answer breaks off")


class Endpoint:
    def __init__(self, server: Server, url: str) -> None:
        self._server = server
        self.url = checked_url(url, LOGIN)
        for name in ARGUMENTS:  # an address is often copied from a browser, with a request in it
            self.url = self.url.copy_remove_param(name)

    def identify(self) -> Repository:
        body = self._ask(verb="Identify")
        try:
            now = utc(_text(body, "responseDate"))
        except (ValueError, OverflowError):
            raise UnilodError(f"{self.url} gives no valid responseDate, so its changes can't be followed.") from None
        return Repository(now, "hh" in _text(body, "granularity"), _text(body, "deletedRecord") != "no")

    def likeliest_format(self) -> str:
        offered = _texts(self._ask(verb="ListMetadataFormats"), "metadataPrefix")
        for wanted in FORMATS:
            if found := [name for name in offered if wanted in re.sub("[^a-z]", "", name.lower())]:
                return min(found, key=lambda name: (len(name), name))
        raise UnilodError(
            f"{self.url} offers no format that looks like UNIMARC, only: {', '.join(offered[:20]) or 'none'}. "
            "If one of them is, name it with --metadata-prefix."
        )

    def page(self, arguments: dict[str, str]) -> Page:
        try:
            body = self._ask(verb="ListRecords", **arguments)
        except RefusalError as error:
            if error.code != "noRecordsMatch":  # with which some also answer the token after a full last page
                raise
            return Page(b"", [], "", None)
        size = _SIZE.search(body)
        return Page(body, _HEADER.findall(body), _text(body, "resumptionToken"), int(size[1]) if size else None)

    def _ask(self, **arguments: str) -> bytes:
        answer = self._server.ask("GET", self.url.copy_merge_params(arguments), LONGEST_PAGE, check=_is_whole)
        if not answer.whole:
            raise UnilodError(f"{self.url} sent a page of over {LONGEST_PAGE:,} bytes. Have it send fewer records.")
        is_oai = _ROOT.search(answer.body, 0, 5000)
        if is_oai and re.search(rb"<%b%b[\s/>]" % (_PREFIX, arguments["verb"].encode()), answer.body):
            return answer.body
        if is_oai and (error := _ERROR.search(answer.body)):
            code, said = error[1].decode(), " ".join(html.unescape(error[2][:200].decode(errors="replace")).split())
            raise RefusalError(f"{self.url} refuses {arguments['verb']}: {code} {said!r}. {_advice(code)}", code)
        raise UnilodError(
            f"{self.url} doesn't answer {arguments['verb']} in OAI-PMH ({in_brief(answer)}). Check the address."
        )


def _advice(code: str) -> str:
    return {
        "badResumptionToken": "Harvest again.",
        "cannotDisseminateFormat": "Check --metadata-prefix.",
        "noSetHierarchy": "Leave out --set.",
    }.get(code, "Check --set and --from.")
