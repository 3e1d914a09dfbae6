"""Prefixed names for the IRIs of a site."""

import re
from functools import cache

from mapping.views.statements import PREFIXES

_LOCAL_NAME = re.compile("[A-Za-z_][A-Za-z0-9_-]*")
_REMEMBERED = 10_000


class Names(dict[str, str]):
    """The prefixed name of each N-Triples term that has one, else the term itself."""

    def __init__(self, base: str, only: tuple[str, ...]) -> None:
        known = {**PREFIXES, "ul": f"{base}ns#"}
        self.namespaces = {prefix: known[prefix] for prefix in sorted(only or known)}
        self._prefixes = {f"<{namespace}": prefix for prefix, namespace in self.namespaces.items()}

    def __missing__(self, term: str) -> str:
        cut = (term.rfind("#") + 1) or (term.rfind("/") + 1)
        prefix = self._prefixes.get(term[:cut])
        if not prefix or not _LOCAL_NAME.fullmatch(term[cut:-1]):
            return term
        name = f"{prefix}:{term[cut:-1]}"
        if len(self) < _REMEMBERED:  # a query can make up any number of terms
            self[term] = name
        return name


@cache
def names_for(base: str, only: tuple[str, ...] = ()) -> Names:
    return Names(base, only)
