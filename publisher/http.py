"""Requests to other servers: logins from the environment, and retries that end."""

import logging
import os
import time
from collections.abc import Callable, Generator
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from typing import Any, NamedTuple

import httpx

from unimarc.errors import UnilodError

ATTEMPTS = 6
FIRST_WAIT_SECONDS = 1.0  # doubled each time
LONGEST_WAIT_SECONDS = 600
LONGEST_ANSWER_SECONDS = 1800
_PASSING = (408, 425, 429, 500, 502, 503, 504)


class _Login(httpx.Auth):
    """Digest or Basic, whichever the server asks for. The password isn't sent until it asks."""

    def __init__(self, user: str, password: str) -> None:
        self._schemes = {"digest": httpx.DigestAuth(user, password), "basic": httpx.BasicAuth(user, password)}
        self._chosen: httpx.Auth | None = None

    def auth_flow(self, request: httpx.Request) -> Generator[httpx.Request, httpx.Response, None]:
        if not self._chosen:
            response = yield request
            asked = response.headers.get("WWW-Authenticate", "").lower() if response.status_code == 401 else ""
            self._chosen = next((auth for name, auth in self._schemes.items() if name in asked), None)
        if self._chosen:
            yield from self._chosen.auth_flow(request)


def client(prefix: str, **settings: Any) -> httpx.Client:
    """With the login in {prefix}_USER and {prefix}_PASSWORD, or the bearer token in {prefix}_TOKEN."""
    headers = {"User-Agent": f"unilod/{version('unilod')}"}
    if token := os.environ.get(f"{prefix}_TOKEN", "").strip():
        if not (token.isascii() and token.isprintable()):
            raise UnilodError(f"{prefix}_TOKEN holds characters that a token can't have.")
        headers["Authorization"] = f"Bearer {token}"
    user = os.environ.get(f"{prefix}_USER")
    login = _Login(user, os.environ.get(f"{prefix}_PASSWORD", "")) if user else None
    return httpx.Client(headers=headers, auth=login, **settings)


def checked_url(text: str, prefix: str) -> httpx.URL:
    try:
        url = httpx.URL(text.strip())
        url.host.encode("idna")
    except (httpx.InvalidURL, UnicodeError):
        url = httpx.URL()
    if url.userinfo:
        raise UnilodError(f"Leave the login out of the address, and set {prefix}_USER and {prefix}_PASSWORD.")
    if url.scheme not in ("http", "https") or not url.host or not 0 <= (url.port or 0) < 65536:
        raise UnilodError(f"{text!r} is not an http or https address.")
    return url.copy_with(fragment=None)


class Answer(NamedTuple):
    status: int
    body: bytes
    whole: bool  # False if the body went on past the limit


class TryAgainError(Exception):
    """A failure that may pass."""

    def __init__(self, reason: str, seconds: float | None = None) -> None:
        super().__init__(reason)
        self.seconds = seconds


class Server:
    def __init__(self, prefix: str, *, follow_redirects: bool = False) -> None:
        """`prefix` is that of the environment variables with the login."""
        self._prefix = prefix
        self._client = client(prefix, timeout=httpx.Timeout(600, connect=20), follow_redirects=follow_redirects)

    def close(self) -> None:
        self._client.close()

    def ask(
        self, method: str, url: httpx.URL, limit: int, check: Callable[[Answer], None] | None = None, **request: Any
    ) -> Answer:
        """Reads about `limit` bytes at most. The request must be safe to repeat; `check` may raise TryAgainError."""
        place, attempt = url.copy_with(query=None), 1
        while True:
            try:
                answer = self._ask_once(method, url, limit, request)
                if check:
                    check(answer)
                return answer
            except TryAgainError as error:
                seconds = FIRST_WAIT_SECONDS * 2 ** (attempt - 1) if error.seconds is None else error.seconds
                if seconds > LONGEST_WAIT_SECONDS:
                    raise UnilodError(f"{place} asks for a wait of {seconds:,.0f} s. Try again later.") from None
                if attempt == ATTEMPTS:
                    raise UnilodError(f"{place} failed {ATTEMPTS} times: {error}. Try again later.") from None
                logging.getLogger("publisher").warning("%s: %s. Trying again in %.0f s.", place, error, seconds)
            time.sleep(seconds)
            attempt += 1

    def _ask_once(self, method: str, url: httpx.URL, limit: int, request: dict[str, Any]) -> Answer:
        try:
            with self._client.stream(method, url, **request) as response:
                answer = _read(response, limit)
        except (httpx.TransportError, httpx.DecodingError) as error:
            raise TryAgainError(str(error).rstrip(".") or type(error).__name__) from None
        except (httpx.HTTPError, httpx.InvalidURL) as error:
            raise UnilodError(f"{url.copy_with(query=None)}: {str(error).rstrip('.')}. Check the address.") from None
        if answer.status in _PASSING:
            raise TryAgainError(in_brief(answer), _retry_after(response.headers.get("Retry-After", "")))
        if answer.status in (401, 403):
            raise UnilodError(
                f"{url.copy_with(query=None)} refuses access ({in_brief(answer)}). "
                f"Set {self._prefix}_USER and {self._prefix}_PASSWORD, or {self._prefix}_TOKEN."
            )
        return answer


def _read(response: httpx.Response, limit: int) -> Answer:
    body, deadline = bytearray(), time.monotonic() + LONGEST_ANSWER_SECONDS
    for chunk in response.iter_bytes():
        body += chunk
        if len(body) > limit:
            return Answer(response.status_code, bytes(body), False)
        if time.monotonic() > deadline:
            raise TryAgainError("its answer doesn't end")
    return Answer(response.status_code, bytes(body), True)


def in_brief(answer: Answer) -> str:
    """For a message: the status, and how the answer starts unless it is a web page."""
    said = " ".join(answer.body[:200].decode(errors="replace").split())
    return f"status {answer.status}" + (f", {said!r}" if said and said[0] != "<" else "")


def _retry_after(header: str) -> float | None:
    if header.isascii() and header.isdigit():
        return float(header)
    try:
        return max(0.0, (parsedate_to_datetime(header) - datetime.now(UTC)).total_seconds())
    except (ValueError, TypeError, OverflowError):
        return None
