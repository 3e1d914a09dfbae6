"""Splitting a query into the tokens of the SPARQL grammar."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from publisher.sparql.errors import fault

_LETTER = (
    r"A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    r"\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_FIRST = rf"{_LETTER}_0-9"
_LATER = rf"{_FIRST}\u00b7\u0300-\u036f\u203f\u2040"
_LOCAL_ESCAPE = r"%[0-9A-Fa-f]{2}|\\[-_~.!$&'()*+,;=/?\#@%]"
_CODE_POINT = r"\\u[0-9A-Fa-f]{4}|\\U[0-9A-Fa-f]{8}"

# Nothing here backtracks or looks far ahead, as a server's own thread runs it on a stranger's text.
_TOKEN = rf"""(?P<space> [ \t\r\n]++ | \#[^\r\n]*+ )
    | (?P<iri> < (?! [^<>:\x00-\x20]*? (?:&&|\|\||[,(][?$]) ) (?: [^<>"{{}}|^`\\\x00-\x20] | {_CODE_POINT} )*+ > )
    | (?P<long> "{{3}} (?: [^"\\] | \\. | "(?!"") )*+ "{{3}} | '{{3}} (?: [^'\\] | \\. | '(?!'') )*+ '{{3}} )
    | (?P<string> "(?!"") (?: [^"\\\r\n] | \\. )*+ " | '(?!'') (?: [^'\\\r\n] | \\. )*+ ' )
    | (?P<variable> [?$] [{_FIRST}] [{_LATER}]*+ )
    | (?P<blank> _: [{_FIRST}] (?: \.*+ [-{_LATER}] )*+ )
    | (?P<name> (?: [{_LETTER}] [-.{_LATER}]{{0,99}}+ )? :
        (?: (?: [:{_FIRST}] | {_LOCAL_ESCAPE} ) (?: \.*+ (?: [-:{_LATER}] | {_LOCAL_ESCAPE} ) )*+ )? )
    | (?P<number> [-+]? (?: [0-9]++ \. [0-9]*+ [eE][-+]?[0-9]++ | (?: [0-9]*+\. )? [0-9]++ (?: [eE][-+]?[0-9]++ )? ) )
    | (?P<language> @ [A-Za-z]++ (?: --? [A-Za-z0-9]++ )*+ )
    | (?P<word> [A-Za-z] [A-Za-z0-9_]*+ )
    | (?P<mark> \^\^ | && | \|\| | [!<>]= | [-+*/^|?!=<>.,;(){{}}\[\]] )"""
_ESCAPE = re.compile(rf"{_CODE_POINT}|\\.", re.DOTALL)
_ESCAPED = {"t": "\t", "b": "\b", "n": "\n", "r": "\r", "f": "\f", '"': '"', "'": "'", "\\": "\\"}


class Token(NamedTuple):
    kind: str  # a group of _TOKEN
    text: str
    offset: int

    @property
    def keyword(self) -> str:
        return self.text.upper() if self.kind == "word" else ""


def tokens(query: str) -> Iterator[Token]:
    """Without spaces and comments. `?a<?b&&?c>?d` is read as its writer meant it, not as holding an IRI."""
    offset, pattern = 0, re.compile(_TOKEN, re.VERBOSE | re.DOTALL)  # not at import, as workers seldom need it
    while offset < len(query):
        found = pattern.match(query, offset)
        if not found:
            sign = query[offset]
            raise fault(query, offset, "this string is never closed." if sign in "\"'" else f"{sign!r} can't be here.")
        if found.lastgroup != "space":
            yield Token(str(found.lastgroup), found[0], offset)
        offset = found.end()


def content(query: str, token: Token) -> str:
    """The characters that a string or an IRI stands for."""
    quotes = 3 if token.kind == "long" else 1

    def character(escape: re.Match[str]) -> str:
        code = escape[0]
        if len(code) == 2 and code[1] in _ESCAPED:
            return _ESCAPED[code[1]]
        if len(code) > 2 and (number := int(code[2:], 16)) <= 0x10FFFF and not 0xD800 <= number <= 0xDFFF:
            return chr(number)
        raise fault(query, token.offset + quotes + escape.start(), f"{code!r} is no escape. Write \\ as \\\\.")

    return _ESCAPE.sub(character, token.text[quotes:-quotes])
