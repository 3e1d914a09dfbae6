"""Sharing out what a record says among the works in its volume, so that none is told anything false."""

from collections import Counter

from msgspec import Struct

from mapping.description import position
from mapping.draft import Draft, Role, Statements
from mapping.relators import ASSOCIATED_WITH
from mapping.terms import ABOUT, term
from mapping.works.contents import Piece
from mapping.works.responsibility import AUTHOR, COMPOSER, is_named
from unimarc.text import fold

EXPRESSED_BY = term("lrmer:R6", "was created by expression")
_LANGUAGE = term("lrmer:E3A6", "has language of expression")
_NOTE = term("rdamd:P30137", "has note on manifestation")
_RELATION = term("dcterms:relation", "Relation")
_OF_THE_VOLUME = {
    term("lrmer:R12", "has as subject"): term("dcterms:subject", "Subject"),
    _LANGUAGE: term("dcterms:language", "Language"),
}
_CONTENT_TYPES = (term("lrmer:E3A1", "has category of expression"), term("rdaeo:P20001", "has content type"))


class Share(Struct, gc=False):
    """The agents of a record who had a part in one of its works."""

    roles: list[Role]
    presumed: list[Role] = []  # likely creators: evidence for grouping, but never stated


def share_roles(draft: Draft, pieces: list[Piece]) -> list[Share]:
    statements = [fold(piece.statement) for piece in pieces]
    own_names = [{name.identity.heading for name in piece.names} for piece in pieces]
    shares = [Share([]) for _ in pieces]
    unnamed = []
    for role in draft.roles:
        heading = _heading(draft, role)
        named = [
            share
            for share, statement, names in zip(shares, statements, own_names, strict=True)
            if heading in names or is_named(role, statement)
        ]
        for share in named:
            share.roles.append(role)
        if not named:
            unnamed.append(role)
    creators = [role for role in draft.roles if role.level == "work" and role.creates]
    sole = len({id(role.field) for role in creators}) == 1
    one_author = _by_one_author(draft, pieces)
    for piece, share in zip(pieces, shares, strict=True):
        if piece.collective:
            share.roles = draft.roles
        elif piece.title.tag == "200" and one_author:
            taken = set(map(id, (*share.roles, *unnamed, *creators)))
            share.roles = [role for role in draft.roles if id(role) in taken]
        elif not (piece.names or any(role.level == "work" and role.creates for role in share.roles)):
            _guess_creators(piece, share, creators, unnamed, first=piece is pieces[0])
        if piece.title.tag not in ("200", "423") and sole:
            share.roles = share.roles + _sole_contributors(draft.roles, share.roles, piece)
    return shares


def _heading(draft: Draft, role: Role) -> str:
    return draft.references[position(role.agent)].identity.heading


def _by_one_author(draft: Draft, pieces: list[Piece]) -> bool:
    """Repeated $a means so, unless it is misused for several authors, each with a statement."""
    title = draft.record.first("200")
    codes = "".join(code for code, _ in title.subfields if code in ("a", "f")) if title else ""
    others = any(
        piece.by_another or (piece.title.tag != "200" and (piece.names or piece.statement)) for piece in pieces
    )
    return not others and "faf" not in codes


def _guess_creators(piece: Piece, share: Share, creators: list[Role], unnamed: list[Role], first: bool) -> None:
    """For a work whose statement of responsibility names none of the record's creators."""
    if first:
        share.roles += [role for role in creators if role.field.tag[2] == "0"]
    elif piece.by_another:
        spare = [role for role in creators if role in unnamed and role.field.tag[2] != "0"]
        share.presumed = spare if len(spare) == 1 and not piece.statement else []
    elif not piece.statement:
        sole = len({id(role.field) for role in creators}) == 1 and creators[0].relator in (AUTHOR, COMPOSER)
        if sole and piece.title.tag not in ("200", "423"):
            share.roles += creators
        else:
            share.presumed = [role for role in creators if role.field.tag[2] == "0"]


def _sole_contributors(roles: list[Role], taken: list[Role], piece: Piece) -> list[Role]:
    """In one author's collection, a lone translator or performer did every piece that credits no one else."""
    contributors = [role for role in roles if role.level == "expression"]
    alone = len({id(role.field) for role in contributors}) == 1
    if not alone or piece.statement or piece.names:
        return []
    return [role for role in contributors if role not in taken]


def share_statements(draft: Draft, pieces: list[Piece], shares: list[Share]) -> list[tuple[Statements, Statements]]:
    """The statements for each piece's work and expression. What belongs to no one of them goes to the volume."""
    shared = [(Statements(), Statements()) for _ in pieces]
    agents: dict[str, set[int]] = {role.agent: set() for role in draft.roles}
    for place, share in enumerate(shares):
        for role in share.roles:
            agents[role.agent].add(place)
    # A linked expression may be the volume's pictures, or one of its languages.
    unlinked = [place for place, piece in enumerate(pieces) if not (piece.point and piece.point.expression)]
    for level, lines in enumerate((draft.work, draft.expression)):
        collective = [0] if pieces[0].collective and (lines is draft.work or 0 in unlinked) else []
        counts = Counter(line.split(" ", 2)[1] for line in dict.fromkeys(lines))
        for line in lines:
            subject, predicate, value = line[:-3].split(" ", 2)
            if value in agents:
                takers = sorted(agents[value])
            elif predicate in (_LANGUAGE, *_CONTENT_TYPES) and counts[predicate] == 1:
                takers = unlinked
            else:
                takers = collective
            for place in takers:
                shared[place][level].append(line)
            if not takers:
                _state_of_volume(draft, subject, predicate, value, value in agents)
    return shared


def _state_of_volume(draft: Draft, subject: str, predicate: str, value: str, is_agent: bool) -> None:
    if subject == ABOUT:
        other = ASSOCIATED_WITH if is_agent else _NOTE if value.startswith('"') else _RELATION
        has_domain = predicate.startswith(("<http://iflastandards.info/", "<http://rdaregistry.info/"))
        predicate = _OF_THE_VOLUME.get(predicate, other) if has_domain else predicate
    draft.own.add(predicate, value, subject)


def credit_to_expression(revisers: list[Role], work: Statements, expression: Statements) -> None:
    """Whoever abridges a novel, or composes for a reading of it, is no creator of the work that all editions share."""
    for role in revisers:
        work[:] = [line for line in work if not line.endswith(f" {role.agent} .\n")]
        expression.add(EXPRESSED_BY, role.agent)
