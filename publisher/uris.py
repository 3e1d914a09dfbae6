"""Document keys, and the URIs and paths that they are served at."""

import re
from urllib.parse import unquote, urlsplit

from mapping.terms import web_address
from unimarc.errors import UnilodError
from unimarc.record import Kind

DEFAULT_BASE = "http://localhost:8000/"
SEGMENTS: dict[Kind, str] = {"bibliographic": "bib", "authority": "auth", "holdings": "holdings"}
SUFFIXES = ("ttl", "nt", "rdf", "jsonld", "html", "marcxml", "mrc")
ROUTES = frozenset(
    """bib auth work expression agent concept place sparql search resolve dumps oai changes reconcile ns .well-known
    healthz static shapes browse robots.txt sitemap.xml sitemaps favicon.ico""".split()  # noqa: SIM905
)
"""First path segments that a 003 can't have. Adding one would take URIs from sites, so new routes go under these."""

_PATH = re.compile(r"(?:[A-Za-z0-9._~!$&'()*+,;=:@/-]|%[0-9A-Fa-f]{2})+")


def checked_base(text: str) -> str:
    base = text if text.endswith("/") else text + "/"
    if web_address(base) != base or not base.startswith("http") or "?" in base or "#" in base:
        raise UnilodError(
            f"{text!r} can't be the base URI. Give an http or https address with no spaces, ? or #, "
            "such as https://data.example.org/."
        )
    return base


def checked_source(name: str) -> str:
    if not re.fullmatch("[A-Za-z0-9_-]{0,64}", name):
        raise UnilodError(f"{name!r} can't name a source. Use up to 64 of A-Z, a-z, 0-9, _ and -.")
    return name


def document_key(kind: Kind, source: str, key: str) -> str:
    return f"{SEGMENTS[kind]}/{source}/{key}" if source else f"{SEGMENTS[kind]}/{key}"


def uri_of(address: str, base: str) -> str:
    """The URI for a key, or for an address: one under the base starts with a slash, any other is absolute."""
    if address[0] == "/":
        return base + address[1:]
    return address if ":" in address else base + address


def address_of(uri: str, base: str) -> str:
    return "/" + uri[len(base) :] if uri.startswith(base) else uri


def written_path(address: str) -> str:
    """Where a key or address is served, below the site's root, as it is written in a link."""
    return (urlsplit(address).path if "://" in address and address[0] != "/" else address).removeprefix("/")


def path_of(address: str) -> str:
    """As `written_path`, decoded as a request's path is."""
    return unquote(written_path(address))


def fault_of(address: str, base: str) -> str:
    """Why a document can't be served at an address, or nothing if it can."""
    if "?" in address or "#" in address:
        return "it holds ? or #"
    path = path_of(address) if _PATH.fullmatch(address) else ""
    segments = path.removesuffix("/").split("/")
    if {"", ".", ".."} & set(segments) or not path.isprintable() or "\ufffd" in path:
        return "it isn't a plain path"
    base_path = unquote(urlsplit(base).path).strip("/")
    if (
        segments[0] in ROUTES
        or segments[0].rpartition(".")[0] in ROUTES
        or ("." in path and path.rpartition(".")[2] in SUFFIXES)
        or (base_path and f"{path}/".startswith(f"{base_path}/"))
    ):
        return "it collides with one of the site's routes"
    return ""
