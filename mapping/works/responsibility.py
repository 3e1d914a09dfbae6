"""Who made a work, who adapted it, and who made one of its expressions."""

from functools import lru_cache

from msgspec import Struct

from mapping.description import position
from mapping.draft import Role
from mapping.works import vocabulary as known
from mapping.works.evidence import Form
from unimarc.text import display, fold

ACTOR = "005"
ADAPTER = "010"
AUTHOR = "070"
COMPILER = "220"
COMPOSER = "230"
DIRECTOR = "300"
TRANSLATOR = "730"
_ANTECEDENTS = ("100", "233")
_STANDS_FOR_CREATOR = ("330", "340", "440", "570", "651")  # with primary responsibility, where no one is a creator
_MAKES_A_RECORDING = (COMPOSER, DIRECTOR, "630")


class Responsibility(Struct, gc=False):
    creators: list[Role] = []  # the principal one first
    joint: bool | None = False
    adapters: list[Role] = []
    adaptation: str = ""
    antecedents: list[Role] = []
    revisers: list[Role] = []  # coded as creators, though they made only this expression
    abridged: bool = False


def responsibility(roles: list[Role], statement: str, form: Form, spoken: bool, abridged: bool) -> Responsibility:
    """`statement` is the statement of responsibility, and `abridged` what the rest of the record says."""
    phrases = [fold(phrase) for phrase in statement.split(";")] if known.ANY_REWORKING.search(fold(statement)) else []
    found = Responsibility(abridged=abridged or any(map(known.ABRIDGED.search, phrases)))
    makers = _distinct([role for role in roles if role.level == "work" and role.creates])
    if form == "text":
        # Its music makes no one the author of a text.
        found.revisers = [role for role in makers if role.relator == COMPOSER and role.field.tag[2] == "2"]
    if found.revisers:
        makers = [role for role in makers if role not in found.revisers]
    if len(makers) > 1:
        makers = _without_revisers(found, makers, roles, phrases, spoken)
    found.creators = (
        _creators(makers, form)
        or [role for role in roles if role.field.tag[2] == "0" and role.relator in _STANDS_FOR_CREATOR][:1]
    )
    if others := found.creators[1:]:
        found.joint = True if any(role.relator for role in others) else None
    found.antecedents = [role for role in roles if role.relator in _ANTECEDENTS]
    if found.creators and (phrases or found.adapters):
        _read_adaptation(found, phrases)
    return found


def _distinct(roles: list[Role]) -> list[Role]:
    """One role for each field, those with primary responsibility first."""
    if len(roles) < 2:
        return roles
    first: dict[int, Role] = {}
    for role in roles:
        first.setdefault(id(role.field), role)
    return sorted(first.values(), key=lambda role: role.field.tag[2])


def _without_revisers(
    found: Responsibility, makers: list[Role], roles: list[Role], phrases: list[str], spoken: bool
) -> list[Role]:
    """Set apart those who adapt, abridge or record the principal creator's work."""
    credits = " ".join(filter(known.TRANSLATED.search, phrases))
    translators = {id(role.field) for role in roles if role.relator == TRANSLATOR or is_named(role, credits)}
    kept = makers[:1]
    for role in makers[1:]:
        if role.relator == ADAPTER:
            (found.revisers if found.abridged or id(role.field) in translators else found.adapters).append(role)
        else:
            (found.revisers if spoken and role.relator in _MAKES_A_RECORDING else kept).append(role)
    return kept


def _creators(makers: list[Role], form: Form) -> list[Role]:
    """Records of one film or one composition credit its further creators too unevenly to be compared."""
    if form == "film":
        return [role for role in makers if role.relator == DIRECTOR] or makers
    if form == "music":
        return [role for role in makers if role.relator == COMPOSER] or makers
    return makers


def _read_adaptation(found: Responsibility, phrases: list[str]) -> None:
    """The principal creator may be the adapter, or the author who was adapted."""
    principal = found.creators[0]
    sources = [phrase[cue.end() :] for phrase in phrases if (cue := known.BASED_ON.search(phrase))]
    if any(is_named(principal, source) for source in sources):
        adapted = not found.abridged
        found.adaptation = " ".join(phrases) if adapted and not found.adapters else ""
    elif found.adapters:
        adapted = principal.relator in (AUTHOR, "") and not (sources or found.antecedents)
    else:
        by_others = [phrase for phrase in phrases if _credits_an_adapter(phrase) and not is_named(principal, phrase)]
        adapted = bool(by_others) and not (sources or found.antecedents or found.abridged)
        found.adaptation = " ".join(by_others) if adapted else ""
    if adapted:
        found.antecedents = [principal]


def _credits_an_adapter(phrase: str) -> bool:
    return bool(known.ADAPTED.search(phrase)) and not known.TRANSLATED.search(phrase)


def is_named(role: Role, folded: str) -> bool:
    """Whether folded text holds the entry element of an agent's name."""
    entry = _entry_element(role.field.first("a"))
    return bool(entry) and f" {entry} " in f" {folded} "


@lru_cache(maxsize=4096)
def _entry_element(name: str) -> str:
    return fold(name.partition(",")[0].partition("(")[0])


def credit(roles: list[Role]) -> str:
    """A few names, for a label."""
    names = list(dict.fromkeys(filter(None, (display(role.field.first("a")).rstrip(",") for role in roles))))
    return ", ".join(names[:3])


def positions(roles: list[Role]) -> list[int]:
    return [position(role.agent) for role in roles] if roles else []
