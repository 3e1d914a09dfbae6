"""What a record tells about one of its works. Agents and linked records are positions among its references."""

from typing import Literal

from msgspec import Struct, msgpack

Form = Literal["", "text", "comic", "music", "album", "film", "map", "image", "software", "kit", "object", "serial"]
"""Works of different forms are different works. A work record may not tell its form."""

ADAPTATION = "adaptation"


class Title(Struct, array_like=True, frozen=True, gc=False):
    tag: str  # of the field that gives it
    text: str  # as shown, with its part
    words: str  # folded, without article, subtitle or part
    part: str = ""
    sort: str = ""  # `text` without its non-sorting words, if it has any
    article: str = ""
    subtitle: str = ""  # folded, without what only names a genre or an edition
    genre: str = ""
    variety: str = ""  # how it differs from the plain work of this title: a collection, a companion, an adaptation
    flaw: str = ""  # why it can't identify a work
    borrowed_part: bool = False  # `part` is the title proper's, and `text` lacks it

    @property
    def key(self) -> str:
        return f"{self.words.replace(' ', '')}|{self.part}"


class Version(Struct, array_like=True, gc=False):
    """What tells one expression of a work from another."""

    languages: str = ""
    content: str = ""
    translated: bool | None = None  # None if the record doesn't say
    abridged: bool = False
    translators: list[int] = []
    performers: list[int] = []  # with arrangers and abridgers
    stand_in: str = ""  # for a translator or performer who has no access point
    credit: str = ""  # their names, for the label
    imprint: str = ""  # publisher and year, for the label


class Evidence(Struct, array_like=True, gc=False):
    title: Title  # the title proper, or the title in an authority record's heading
    version: Version
    form: Form = ""
    language: str = ""  # of the title, BCP 47
    others: list[Title] = []  # uniform, original and variant titles
    creators: list[int] = []  # the principal one first
    joint: bool | None = None  # None if the further creators have no relator, and so may be something else
    adapters: list[int] = []
    adaptation: str = ""  # the words which say that it adapts its creator's work, if it has no adapters
    antecedents: list[int] = []  # the creators of the work that it adapts
    facts: dict[str, str] = {}  # on which the records of one work can't disagree
    numbers: list[str] = []  # ISSNs, or ISBNs and EANs
    editions: list[tuple[str, int]] = []  # tag and target of each link to another manifestation of the work
    work: int | None = None
    expression: int | None = None
    link_tag: str = ""  # of the field that gives `work` or `expression`
    describes: Literal["", "work", "expression"] = ""  # of an authority record
    sole: bool = False  # it is its record's only work, so links to the record mean it

    @property
    def adapts(self) -> bool:
        return bool(self.adapters or self.antecedents or self.title.variety == ADAPTATION)

    @property
    def may_be_derived(self) -> bool:
        """Whether a uniform title could be that of its source."""
        return self.adapts or self.form in ("film", "comic", "software")


encode = msgpack.Encoder().encode
decode = msgpack.Decoder(Evidence).decode
