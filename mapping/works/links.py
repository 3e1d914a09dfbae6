"""The references that a claim makes: to work and expression records, to creators, and to other editions."""

from msgspec.structs import replace

from mapping.description import Identity, position
from mapping.draft import Draft, Statements
from mapping.headings import Heading, read_heading, reference
from mapping.relators import ASSOCIATED_WITH, CREATOR, relator
from mapping.terms import term
from mapping.works.access_points import numbered
from mapping.works.contents import Piece
from mapping.works.evidence import Evidence
from mapping.works.identification import NAMES_MORE
from mapping.works.titles import SELECTION, read_title, related

PART_OF = term("lrmer:R18i", "is part work of")

_EDITION_TAGS = frozenset({"451", "452", "453", "454", "455", "456"})


def link_records(draft: Draft, piece: Piece, evidence: Evidence, work: Statements, whole: bool) -> None:
    """Link the claim to the work and expression records that its access point numbers."""
    point = piece.point
    if point and point.tag == "500" and point.work:
        _link_uniform_title(draft, point.work, evidence, work)
    elif point and (point.work or point.expression):
        evidence.link_tag = point.tag
        if point.work:
            evidence.work = position(draft.refer(reference(point.work, draft.options), point.tag))
        if point.expression:
            evidence.expression = position(draft.refer(reference(point.expression, draft.options), point.tag))
    elif whole and len(clusters := draft.record.all("579")) == 1 and (heading := numbered(read_heading(clusters[0]))):
        _link_cluster(draft, heading, evidence)


def _link_uniform_title(draft: Draft, heading: Heading, evidence: Evidence, work: Statements) -> None:
    """A 500 is given to parts, extracts and adaptations of a work as well as to its editions."""
    uniform = next((title for title in evidence.others if title.tag == "500"), None)
    is_part = bool(uniform and uniform.borrowed_part)
    is_other = evidence.title.flaw == SELECTION or bool(uniform and uniform.flaw == NAMES_MORE)
    target = draft.refer(reference(heading, draft.options, also=() if is_part else ("expression",)), "500")
    # Grouping may yet find that it is another work. If it isn't, a link to itself is dropped.
    unsure = evidence.may_be_derived or bool(uniform and (uniform.part or not related(uniform, evidence.title)))
    if is_part or is_other or unsure:
        work.add(PART_OF if is_part and not evidence.may_be_derived else ASSOCIATED_WITH, target)
    if not (is_part or is_other):
        evidence.work, evidence.link_tag = position(target), "500"


def _link_cluster(draft: Draft, heading: Heading, evidence: Evidence) -> None:
    """Sudoc's 579 is often a bare number, which would make a poor label for a stub."""
    if not heading.identity.label:
        heading = replace(heading, identity=Identity("work", (evidence.others or [evidence.title])[0].text))
    evidence.work, evidence.link_tag = position(draft.refer(reference(heading, draft.options), "579")), "579"


def link_creators(draft: Draft, piece: Piece, work: Statements, has_creators: bool) -> list[int]:
    """State the creators that a piece's own field names, unless the record's 7XX already give them."""
    if has_creators:
        return []
    linked = bool(piece.point and (piece.point.work or piece.point.expression))
    creators = []
    for name in piece.names:
        role = next(filter(None, map(relator, name.relators)), CREATOR)
        if role.level == "work" and role.creates:
            # A linked work has its creator from its record, and a bare name would only make a second one.
            found = reference(name, draft.options, optional=linked and not name.number)
            agent = draft.refer(found, piece.point.tag if piece.point else piece.title.tag, role.link)
            for predicate in filter(None, (role.link, role.refinement)):
                work.add(predicate, agent)
            creators.append(position(agent))
    return creators


def link_editions(draft: Draft, evidence: Evidence) -> None:
    """Note the rules' links to other manifestations, for a record that embodies one work only."""
    evidence.sole = True
    for place, tag, _ in draft.links:
        if tag in _EDITION_TAGS and not draft.references[place].through:
            cited = draft.references[place].identity.label
            if tag != "451" or _is_another_edition(evidence, cited):
                evidence.editions.append((tag, place))


def _is_another_edition(evidence: Evidence, cited: str) -> bool:
    """451 also links a serial's regional editions, and a box set to what it holds."""
    return evidence.form != "serial" and (not cited or related(evidence.title, read_title("451", cited)))
