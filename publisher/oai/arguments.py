"""Checking the arguments of a request."""

import re
from collections.abc import Sequence
from datetime import datetime

TOKEN = "resumptionToken"

_LISTING = ({"metadataPrefix"}, {"from", "until", "set", TOKEN})
# Those that each verb needs, and those that it may have.
_ARGUMENTS: dict[str, tuple[set[str], set[str]]] = {
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), {TOKEN}),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LISTING,
    "ListRecords": _LISTING,
}

_WORD = r"[A-Za-z0-9\-_.!~*'()]{1,200}"
_SPELLINGS = {"metadataPrefix": re.compile(_WORD), "set": re.compile(f"{_WORD}(?::{_WORD})*")}
_DATE = re.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}(?:T(?:[01][0-9]|2[0-3]):[0-9]{2}:[0-9]{2}Z)?")
_URI = re.compile(
    r"(?:https?://[A-Za-z0-9.-]+(?::[0-9]{1,5})?/|(?:oai|urn):)(?:[\w.~!$&'()*+,;=:@/-]|%[0-9A-F]{2})*", re.ASCII
)


class OaiError(Exception):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


def checked(pairs: Sequence[tuple[str, str]]) -> dict[str, str]:
    """No message repeats what was sent, which may not be fit for XML."""
    verbs = [value for name, value in pairs if name == "verb"]
    if len(verbs) != 1 or verbs[0] not in _ARGUMENTS:
        raise OaiError("badVerb", f"Give one verb: {', '.join(_ARGUMENTS)}.")
    arguments = dict(pairs)
    if len(arguments) < len(pairs):
        raise OaiError("badArgument", "An argument is repeated.")
    _check_names(verbs[0], arguments.keys() - {"verb"})
    for name, spelling in _SPELLINGS.items():
        if name in arguments and not spelling.fullmatch(arguments[name]):
            raise OaiError("badArgument", f"The value of {name} is not well formed.")
    dates = [arguments[name] for name in ("from", "until") if name in arguments]
    if not all(map(is_date, dates)):
        raise OaiError("badArgument", "Write from and until as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ.")
    if len(set(map(len, dates))) > 1:
        raise OaiError("badArgument", "from and until must have the same granularity.")
    if dates != sorted(dates):
        raise OaiError("badArgument", "from is later than until.")
    return arguments


def _check_names(verb: str, given: set[str]) -> None:
    required, optional = _ARGUMENTS[verb]
    if given - required - optional:
        allowed = ", ".join(sorted(required | optional))
        raise OaiError("badArgument", f"{verb} takes only {allowed}." if allowed else f"{verb} takes no argument.")
    if TOKEN in given and len(given) > 1:
        raise OaiError("badArgument", f"{TOKEN} goes with no other argument than the verb.")
    if TOKEN not in given and required - given:
        raise OaiError("badArgument", f"{verb} needs {' and '.join(sorted(required - given))}.")


def is_date(text: str) -> bool:
    try:
        return bool(_DATE.fullmatch(text) and datetime.fromisoformat(text))
    except ValueError:
        return False


def echoed(arguments: dict[str, str]) -> dict[str, str]:
    """The arguments that the answer can repeat and still be valid."""
    return {
        name: value
        for name, value in arguments.items()
        if value.isprintable() and (name != "identifier" or _URI.fullmatch(value))
    }
