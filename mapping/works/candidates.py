"""A claim with its references resolved: the keys by which it meets others, and the facts that must then agree."""

from collections.abc import Iterable
from enum import IntEnum

from msgspec import Struct

from mapping.works.clusters import Facts
from mapping.works.evidence import Evidence, Title, decode
from mapping.works.groups import Member
from mapping.works.titles import SELECTION

_HEADINGS = ("5", "23", "24", "43", "44", "73", "74")  # the starts of their tags
_TRANSCRIBED = ("200", "423", "464")


class Basis(IntEnum):
    """Kinds of evidence that a key gives, the strongest first."""

    EDITION_LINK = 0
    ISSN = 1
    UNIFORM_TITLE = 2
    TITLE = 3
    NUMBER = 4
    ITSELF = 5  # the key that links to this record have

    @property
    def text(self) -> str:
        return _BASES[self]


_BASES = (
    "a link between the records",
    "ISSN",
    "uniform, original or variant title",
    "creator and title",
    "standard number and title",
    "a link between the records",
)


class Key(Struct, frozen=True, gc=False):
    name: str  # also a block
    basis: Basis
    tag: str
    title: Title | None = None


class Candidate:
    __slots__ = ("evidence", "expression", "member", "work")

    def __init__(self, member: Member) -> None:
        self.member = member
        self.evidence: Evidence = decode(member.evidence)
        self.work, self.expression = self._anchors()

    def _anchors(self) -> tuple[str, str]:
        """The keys of its work's and its expression's record or stub, where it has them."""
        evidence = self.evidence
        anchors: dict[str, str] = {evidence.describes: self.member.record} if evidence.describes else {}
        for kind, place in (("expression", evidence.expression), ("work", evidence.work)):
            target = None if place is None else self.member.targets[place]
            if target and target.key.startswith("auth/"):
                anchors.setdefault(target.identity.kind if target.identity else kind, target.key)
        return anchors.get("work", ""), anchors.get("expression", "")

    def agents(self, places: Iterable[int]) -> list[str]:
        targets = self.member.targets
        return list({target.key: None for place in places if (target := targets[place])})

    @property
    def undifferentiated(self) -> bool:
        """Whether the principal creator's heading may stand for several people."""
        creators = self.evidence.creators
        target = self.member.targets[creators[0]] if creators else None
        return bool(target and target.identity and target.identity.undifferentiated)

    def match_keys(self) -> list[Key]:
        evidence, member = self.evidence, self.member
        keys = [] if self.undifferentiated else self._title_keys()
        if evidence.sole:
            keys.append(Key(member.record, Basis.ITSELF, "001"))
        for tag, place in evidence.editions:
            if (target := member.targets[place]) and target.key.startswith("bib/"):
                keys.append(Key(target.key, Basis.EDITION_LINK, tag))
        for number in evidence.numbers:
            if evidence.form == "serial":
                keys.append(Key(f"issn:{number}", Basis.ISSN, "011"))
            elif evidence.title.words:
                keys.append(Key(f"{number}|{evidence.title.key}", Basis.NUMBER, "010"))
        return keys

    def _title_keys(self) -> list[Key]:
        """Under the principal creator, and under all the creators together in case another edition reorders them."""
        evidence = self.evidence
        creators = self.agents(evidence.creators)
        titles = [title for title in (*evidence.others, evidence.title) if not title.flaw]
        if creators:
            owners = [creators[0], " ".join(sorted(creators))][: len(creators)]
        elif evidence.creators or evidence.form not in ("", "text", "music"):
            return []
        else:
            owners, titles = [""], [title for title in titles if title.tag.startswith(_HEADINGS)]
        return [
            Key(
                f"{owner}|{title.key}",
                Basis.TITLE if title.tag in _TRANSCRIBED else Basis.UNIFORM_TITLE,
                title.tag,
                title,
            )
            for title in titles
            for owner in owners
        ]

    def source_keys(self) -> list[str]:
        """The keys that the work which it adapts would have."""
        evidence = self.evidence
        antecedents = evidence.antecedents or (
            evidence.creators[:1] if evidence.adapts and not evidence.adapters else []
        )
        if not antecedents:
            return []
        titles = [title for title in (*evidence.others, evidence.title) if not title.flaw]
        return [f"{agent}|{title.words.replace(' ', '')}|" for agent in self.agents(antecedents) for title in titles]

    def kinds(self, key: Key) -> list[Facts]:
        """What must be equal for a key to be shared at all. A work record of no stated form may be text or music."""
        evidence = self.evidence
        title = evidence.title
        kind = {
            "kind of work": title.variety or (SELECTION if title.flaw == SELECTION else ""),
            "adaptation": " ".join(sorted(self.agents(evidence.adapters))) or evidence.adaptation,
        }
        if key.basis in (Basis.EDITION_LINK, Basis.ITSELF):
            kind["volume"] = " ".join(filter(str.isdigit, title.part.split()))
        return [{"form": form, **kind} for form in ([evidence.form] if evidence.form else ["text", "music"])]

    def facts(self) -> Facts:
        """An absent fact agrees with any value. A name may end in a bar and the scope in which it is compared."""
        evidence = self.evidence
        own = evidence.title
        if evidence.form == "serial":
            # Its subtitle and its issuing bodies change over the years.
            return {**evidence.facts, "form": evidence.form}
        facts = {**evidence.facts, "form": evidence.form, "genre": own.genre}
        creators = self.agents(evidence.creators)
        if len(creators) > 1:
            facts["creators"] = " ".join(sorted(creators))
        if evidence.joint is not None and creators:
            facts["authorship"] = "joint" if len(creators) > 1 else "sole"
        for title in (*evidence.others, own):
            heading = title.tag.startswith(_HEADINGS)
            if title.subtitle:
                facts[f"{'qualifier' if heading else 'subtitle'}|{title.key}"] = title.subtitle
            if title.article:
                facts[f"initial article|{title.key}"] = title.article
            if title is not own and not (evidence.describes or title.flaw or title.tag == "453"):
                if heading:
                    facts[f"uniform title|{own.key}"] = title.key
                if title.key != own.key or not heading:
                    facts[f"original title|{own.key}|{'Latin' if title.words[:1].isascii() else ''}"] = title.key
        return {name: value for name, value in facts.items() if value}
