"""Fetching the pages of a list into a folder, in such a way that it can go on after an interruption."""

import shutil
import time
from hashlib import blake2b
from pathlib import Path

import msgspec

from publisher.files import gzip_writer, whole_file
from publisher.harvest.protocol import Endpoint, Page, RefusalError
from publisher.progress import Progress
from unimarc.errors import UnilodError

RESUMABLE_SECONDS = 12 * 3600  # a nightly harvest starts afresh, and so can't be stuck on one token
MOST_EMPTY_PAGES = 1000  # in a row


class Download(msgspec.Struct):
    arguments: dict[str, str]
    started: str  # by the endpoint's clock
    token: str = ""
    finished: bool = False
    pages: int = 0
    records: int = 0
    promised: int | None = None


def page_file(folder: Path, number: int) -> Path:
    return folder / f"page-{number:06}.xml.gz"


def download(endpoint: Endpoint, fresh: Download, folder: Path, progress: Progress) -> Download:
    """Goes on with what the folder holds, if that is the same request."""
    if earlier := _interrupted(folder, fresh.arguments):
        try:
            return _fetch(endpoint, earlier, folder, progress)
        except RefusalError:
            pass  # its token has expired
    shutil.rmtree(folder, ignore_errors=True)
    return _fetch(endpoint, fresh, folder, progress)


def _interrupted(folder: Path, arguments: dict[str, str]) -> Download | None:
    path = folder / "download.json"
    try:
        earlier = msgspec.json.decode(path.read_bytes(), type=Download)
    except (FileNotFoundError, msgspec.DecodeError):
        return None
    recent = time.time() - path.stat().st_mtime < RESUMABLE_SECONDS
    return earlier if recent and earlier.arguments == arguments else None


def _fetch(endpoint: Endpoint, state: Download, folder: Path, progress: Progress) -> Download:
    circle, announced = _Circle(), False
    while not state.finished:
        page = endpoint.page({"resumptionToken": state.token} if state.token else state.arguments)
        if page.token and circle.closes_at(page):
            shutil.rmtree(folder, ignore_errors=True)
            raise UnilodError(
                f"{endpoint.url} goes round in a circle, at the resumption token {page.token[:80]!r}. "
                "Nothing was loaded. Report it to those who run the endpoint."
            )
        if not announced:
            progress.start("Harvesting", page.size)
            progress.advance(state.records)
            announced = True
        _keep(page, state, folder)
        progress.advance(len(page.identifiers))
    return state


def _keep(page: Page, state: Download, folder: Path) -> None:
    if page.identifiers:
        state.pages += 1
        state.records += len(page.identifiers)
        with gzip_writer(page_file(folder, state.pages)) as file:
            file.write(page.body)
    state.token, state.finished, state.promised = page.token, not page.token, page.size or state.promised
    with whole_file(folder / "download.json") as file:
        file.write(msgspec.json.encode(state))


class _Circle:
    """Notices a token that comes again, the same records under a new token, and empty pages without end."""

    def __init__(self) -> None:
        self._seen: set[bytes] = set()
        self._empty = 0

    def closes_at(self, page: Page) -> bool:
        self._empty = 0 if page.identifiers else self._empty + 1
        signs = {blake2b(sign).digest() for sign in (page.token.encode(), b"<".join([b"", *page.identifiers])) if sign}
        repeated = not signs.isdisjoint(self._seen)
        self._seen |= signs
        return repeated or self._empty > MOST_EMPTY_PAGES
