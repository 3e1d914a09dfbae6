"""The works that a record embodies, or is."""

import hashlib

from msgspec.structs import replace

from mapping.description import Claim, Notice, position
from mapping.draft import Draft, Statements
from mapping.headings import read_heading
from mapping.works import vocabulary as known
from mapping.works.access_points import heading_title
from mapping.works.contents import MOST_WORKS, Piece, contents
from mapping.works.evidence import Evidence, Form, Title, Version, encode
from mapping.works.forms import PERFORMED_MUSIC, SPOKEN_WORD, form_and_content, heading_form
from mapping.works.identification import identify
from mapping.works.links import link_creators, link_editions, link_records
from mapping.works.responsibility import COMPOSER, DIRECTOR, Responsibility, positions, responsibility
from mapping.works.sharing import Share, credit_to_expression, share_roles, share_statements
from mapping.works.titles import SELECTION, read_title
from mapping.works.versions import version_of
from unimarc.record import Record
from unimarc.text import fold

_VARIANT_TAGS = tuple(block + ending for block in "247" for ending in ("30", "31", "32", "40", "41", "42"))
_MOST_VARIANTS = 200
_TELLS_OF_ABRIDGEMENT = {"200": "e", "205": "a", "500": "l"}


def claim_works(draft: Draft) -> None:
    """Claim each work that a bibliographic record embodies, once the rules have run."""
    pieces = contents(draft.record, draft.options.follows("koha"))
    if len(pieces) >= MOST_WORKS:
        message = f"The record names {MOST_WORKS} works or more. Any further ones are not published as works."
        draft.notices.append(Notice("too-many-works", pieces[-1].title.tag, "", "", message))
    form, content = form_and_content(draft.record)
    if len(pieces) == 1:
        shares, statements = [Share(draft.roles)], [(draft.work, draft.expression)]
    else:
        shares = share_roles(draft, pieces)
        statements = share_statements(draft, pieces, shares)
    claims: dict[str, Claim] = {}
    for piece, share, (work, expression) in zip(pieces, shares, statements, strict=True):
        whole = piece.collective or len(pieces) == 1
        evidence = _evidence(draft, piece, share, form, content, work, expression)
        link_records(draft, piece, evidence, work, whole)
        if len(pieces) == 1:
            link_editions(draft, evidence)
        slot = "" if piece.collective else _slot(piece, alone=whole)
        claim = claims.setdefault(slot, Claim(slot, encode(evidence)))
        claim.work += "".join(dict.fromkeys(work))
        claim.expression += "".join(dict.fromkeys(expression))
    draft.claims += claims.values()


def _slot(piece: Piece, *, alone: bool) -> str:
    """The title, and whatever tells it from an equal title in the volume."""
    title = f"{piece.title.words[:60]}|{piece.title.part}"
    if alone:
        return title
    point = piece.point
    linked = point and (point.expression or point.work)
    marks = [name.identity.heading for name in piece.names] + [fold(piece.statement)]
    if linked:
        marks = [linked.number, linked.local_number]
    digest = hashlib.sha256("|".join([piece.title.subtitle, *marks]).encode()).hexdigest()[:6]
    return f"{title}|{digest}"


def _evidence(
    draft: Draft, piece: Piece, share: Share, form: Form, content: str, work: Statements, expression: Statements
) -> Evidence:
    record = draft.record
    made = responsibility(share.roles, piece.statement, form, content == SPOKEN_WORD, _says_abridged(record))
    credit_to_expression(made.revisers, work, expression)
    if form == "text" and not content and known.COMIC_SCRIPT.search(fold(piece.statement)):
        form = "comic"
    elif content == PERFORMED_MUSIC and not _is_a_composition(piece, share, made):
        form = "album"
    evidence = Evidence(piece.title, version_of(record, piece, share.roles, made, form, content), form)
    evidence.creators = link_creators(draft, piece, work, bool(made.creators)) or positions(
        made.creators or share.presumed
    )
    evidence.joint, evidence.adaptation = made.joint if len(piece.names) < 2 else True, made.adaptation
    evidence.adapters, evidence.antecedents = positions(made.adapters), positions(made.antecedents)
    if draft.identity and piece.title.tag == "200":
        evidence.language = draft.identity.language
    identify(draft, piece, evidence)
    return evidence


def _says_abridged(record: Record) -> bool:
    texts = []
    for field in record.all(*_TELLS_OF_ABRIDGEMENT):
        texts += field.all(_TELLS_OF_ABRIDGEMENT[field.tag])
    return bool(texts and known.ABRIDGED.search(fold(" ".join(texts))))


def _is_a_composition(piece: Piece, share: Share, made: Responsibility) -> bool:
    """Otherwise a recording is known only by its performer and a title, which an album may share with a single."""
    if piece.point or piece.names:
        return True
    principal = made.creators[0] if made.creators else None
    performers = [role for role in share.roles if role.level == "expression"]
    if not principal or piece.collective or any(role.field is principal.field for role in performers):
        return False
    return principal.relator == COMPOSER or bool(performers)


def claim_authority(draft: Draft, work: str | None) -> None:
    """Claim a work or expression record for itself. `work` is the node of an expression's work."""
    identity = draft.identity
    if not identity:
        return
    fields = draft.record.all(*_VARIANT_TAGS)[:_MOST_VARIANTS]
    headings = [field for field in fields if field.tag[0] == "2"]
    title = heading_title(headings[0]) if headings else None
    made = responsibility(draft.roles, "", "", False, False)
    relators = {role.relator for role in draft.roles if role.creates}
    principal = made.creators[0].relator if made.creators else ""
    form = heading_form(headings[0], principal == COMPOSER, DIRECTOR in relators) if headings else ""
    named = headings and (heading := read_heading(headings[0], True)) and len(heading.names)
    evidence = Evidence(title or replace(read_title("2XX", identity.label), flaw=SELECTION), Version(), form)
    evidence.describes = "work" if identity.kind == "work" else "expression"
    evidence.language, evidence.joint = identity.language, None
    evidence.creators = _creators_of_record(draft, form, named or 1)
    evidence.work = position(work) if work else None
    if title and title.flaw != SELECTION:
        evidence.others = _variants(title, [found for field in fields if (found := heading_title(field))])
    draft.claims.append(Claim("", encode(evidence), "".join(draft.work)))


def _creators_of_record(draft: Draft, form: Form, count: int) -> list[int]:
    """As many as the heading names, since a record may trace each of them a second time."""
    makers = [role for role in draft.roles if role.level == "work" and role.creates]
    if form == "film":
        makers = [role for role in makers if role.relator == DIRECTOR] or makers
    return positions(sorted(makers, key=lambda role: role.field.tag))[:count]


def _variants(title: Title, found: list[Title]) -> list[Title]:
    """A variant often leaves out the part or the qualifier that the heading has."""
    variants = {each.key: replace(each, variety=title.variety) for each in found if each.key != title.key}
    return [each for each in variants.values() if each.part or each.words != title.words]
