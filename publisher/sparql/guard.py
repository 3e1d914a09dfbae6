"""Checking a query, and writing it again in a form that can be read in one way only.

No engine sees what the user typed. Engines split text into tokens in ways of their own (Oxigraph finds SERVICE in
`1service<...>`), so a guard that only looked at the text could be made to look at the wrong part. What an engine gets
is the tokens that were checked, set apart, with no comments, prefixes or relative IRIs.
"""

import re
from itertools import pairwise
from typing import NamedTuple

import pyoxigraph as ox

from mapping.terms import prefixes
from publisher.sparql.errors import QueryError, fault
from publisher.sparql.options import SparqlOptions
from publisher.sparql.tokens import Token, content, tokens

FORMS = ("SELECT", "ASK", "CONSTRUCT", "DESCRIBE")
UPDATES = ("INSERT", "DELETE", "WITH", "LOAD", "CLEAR", "CREATE", "DROP", "COPY", "MOVE", "ADD")
READ_ONLY = "the data is read-only, so there are no updates."
# Long prefixes, used often, could make a short query huge.
GROWTH = 20

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_SCHEME = re.compile("[A-Za-z][A-Za-z0-9+.-]*:")
# Virtuoso takes these IRIs for its own procedures, some of which make requests.
_PROCEDURES = ("bif:", "sql:", "http://www.openlinksw.com/schemas/bif#", "http://www.openlinksw.com/schemas/sql#")


class Query(NamedTuple):
    text: str  # as the user wrote it
    base: str
    tokens: list[Token]  # from the keyword of its form on, rewritten

    @property
    def form(self) -> str:
        return self.tokens[0].keyword

    def fault_at(self, index: int) -> QueryError:
        """For a token that the grammar doesn't allow where it is."""
        if index >= len(self.tokens):
            return fault(self.text, len(self.text.rstrip()), "the query ends too soon.")
        offset = self.tokens[index].offset
        written = next(tokens(self.text[offset:])).text
        if written == "}":  # where the engine also notices these
            return fault(self.text, offset, "'}' comes too soon, or a BIND or SELECT before it misuses a variable.")
        return fault(self.text, offset, f"{written[:60]!r} is not expected here.")


def checked(text: str, base: str, options: SparqlOptions) -> Query:
    """Refuses updates, SERVICE, and a query that is too long or too deep. The grammar is left to the engine."""
    limit = options.max_query_kb * 1000
    try:
        size = len(text.encode())
    except UnicodeEncodeError:
        raise QueryError("The query is not UTF-8.") from None
    if size > limit:
        raise QueryError(f"The query is longer than the limit of {options.max_query_kb} kB.", "length")
    text = text.removeprefix("\ufeff")
    writer = _Writer(text, base, limit * GROWTH)
    body = writer.after_prologue(list(tokens(text)))
    _check_form(text, body)
    _check_brackets(text, body, options.max_nesting)
    return Query(text, writer.base, [writer.rewritten(token) for token in body])


def spelled(words: list[str], gap: str) -> str:
    """Tokens as text, with one gap for each. Oxigraph allows none between a few functions and their bracket."""
    parts = [word + gap for word in words]
    for at, (word, following) in enumerate(pairwise(words)):
        if following == "(" and word.upper() in ("CONCAT", "COALESCE", "BNODE"):
            parts[at : at + 2] = word + following + gap, gap
    return "".join(parts)


def _check_form(text: str, body: list[Token]) -> None:
    if not body or body[0].keyword not in FORMS:
        update = body and body[0].keyword in UPDATES
        message = READ_ONLY if update else "a query starts with SELECT, ASK, CONSTRUCT or DESCRIBE."
        raise fault(text, body[0].offset if body else len(text), message)
    for token in body:
        # An engine may see the end of a word or a language tag where we see none.
        if token.kind in ("word", "language") and "service" in token.text.lower():
            raise fault(text, token.offset, "SERVICE is not allowed, as this endpoint makes no requests to others.")


def _check_brackets(text: str, body: list[Token], limit: int) -> None:
    opened: list[Token] = []
    for token in body:
        if token.text in _CLOSERS:
            opened.append(token)
            if len(opened) > limit:
                raise fault(text, token.offset, f"brackets are nested deeper than the limit of {limit}.")
        elif token.text in _CLOSERS.values():
            expected = _CLOSERS[opened.pop().text] if opened else ""
            if token.text != expected:
                advice = f"comes where {expected!r} is needed." if expected else "closes nothing."
                raise fault(text, token.offset, f"{token.text!r} {advice}")
    if opened:
        raise fault(text, opened[-1].offset, f"this {opened[-1].text!r} is never closed.")


class _Writer:
    def __init__(self, text: str, base: str, room: int) -> None:
        self.base = base
        self._text = text
        self._room = room
        self._prefixes = prefixes(base)
        self._blanks: dict[str, int] = {}

    def after_prologue(self, found: list[Token]) -> list[Token]:
        at = 0
        while at < len(found) and found[at].keyword in ("BASE", "PREFIX"):
            match found[at].keyword, found[at + 1 : at + 3]:
                case "BASE", [Token(kind="iri") as iri, *_]:
                    self.base = self._iri(iri)
                    at += 2
                case "PREFIX", [Token("name", name), Token(kind="iri") as iri] if name.find(":") == len(name) - 1:
                    self._prefixes[name[:-1]] = self._iri(iri)
                    at += 3
                case _:
                    raise fault(self._text, found[at].offset, "write PREFIX name: <IRI>, or BASE <IRI>.")
        return found[at:]

    def rewritten(self, token: Token) -> Token:
        if token.kind in ("iri", "name"):
            return Token("iri", f"<{self._iri(token)}>", token.offset)
        if token.kind in ("string", "long"):
            # Some engines decode \u before they look for strings, and would do so after an escaped backslash too.
            written = str(ox.Literal(content(self._text, token)))
            return Token("string", written.replace(r"\\u", r"\\\u0075").replace(r"\\U", r"\\\u0055"), token.offset)
        if token.kind == "blank":
            return token._replace(text=f"_:b{self._blanks.setdefault(token.text, len(self._blanks))}")
        return token

    def _iri(self, token: Token) -> str:
        iri = self._expanded(token) if token.kind == "name" else content(self._text, token)
        try:
            iri = ox.NamedNode(iri).value if _SCHEME.match(iri) else self._resolved(token)
        except (ValueError, SyntaxError):
            raise fault(self._text, token.offset, f"{token.text[:60]!r} is not a valid IRI.") from None
        self._room -= len(iri)
        if self._room < 0:
            raise QueryError("The query is too long once its prefixes are written out.", "length")
        if iri.lower().startswith(_PROCEDURES):
            raise fault(self._text, token.offset, "a store's own procedures can't be called.")
        return iri

    def _expanded(self, token: Token) -> str:
        prefix, _, local = token.text.partition(":")
        if prefix not in self._prefixes:
            raise fault(self._text, token.offset, f"the prefix {prefix}: is not declared. Add PREFIX {prefix}: <IRI>.")
        return self._prefixes[prefix] + local.replace("\\", "")

    def _resolved(self, token: Token) -> str:
        # urljoin would drop the # of <ns#>.
        (triple,) = ox.parse(f"{token.text} a <urn:x:x> .", ox.RdfFormat.TURTLE, base_iri=self.base)
        return str(triple.subject)[1:-1]
