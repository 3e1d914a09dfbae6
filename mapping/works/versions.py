"""What tells a record's expression from others of its work."""

import re

from mapping.draft import Role
from mapping.languages import language_code
from mapping.works import vocabulary as known
from mapping.works.contents import Piece
from mapping.works.evidence import Form, Version
from mapping.works.forms import PERFORMED_MUSIC, SPOKEN_WORD
from mapping.works.responsibility import TRANSLATOR, Responsibility, credit, positions
from unimarc.record import Field, Record
from unimarc.text import display, fold

_YEAR = re.compile(r"[12]\d{3}")


def version_of(
    record: Record, piece: Piece, roles: list[Role], made: Responsibility, form: Form, content: str
) -> Version:
    languages = record.first("101") or Field("101")
    translators = [role for role in roles if role.relator == TRANSLATOR]
    performers = [role for role in roles if role.level == "expression" and role.creates and role not in translators]
    # A film's cast is the same in every expression.
    performers = made.revisers if form == "film" else [*performers, *made.revisers]
    version = Version(
        " ".join(sorted(set(map(language_code, languages.all("a"))) - {""})),
        content,
        _is_translated(languages, bool(translators or piece.original)),
        made.abridged,
        positions(translators),
        positions(performers),
    )
    if translators or performers:
        version.credit = credit([*translators, *performers])
    publisher = display(record.value("210", "c") or record.value("214", "c"))
    version.imprint = ", ".join(filter(None, (publisher, year_of(record))))
    if not translators and version.translated is not False:
        version.stand_in = _translation_statement(piece.statement)
    unnamed = (version.translated and not translators) or (
        not performers and (made.abridged or content in (SPOKEN_WORD, PERFORMED_MUSIC))
    )
    if unnamed and not version.stand_in:
        helpers = [role for role in roles if not role.relator and role not in made.creators]
        version.stand_in = fold(credit(helpers) or publisher)
    return version


def _is_translated(languages: Field, evident: bool) -> bool | None:
    if evident or languages.ind1 == "1":
        return True
    if original := languages.first("c"):
        return language_code(original) != language_code(languages.first("a"))
    return False if languages.ind1 == "0" else None


def _translation_statement(statement: str) -> str:
    return " ".join(phrase for phrase in map(fold, statement.split(";")[1:]) if known.TRANSLATED.search(phrase))


def year_of(record: Record) -> str:
    found = _YEAR.search(record.value("210", "d") or record.value("214", "d") or record.value("100")[9:13])
    return found[0] if found else ""
