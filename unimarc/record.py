"""The record model: everything that was read, in its order, and nothing interpreted."""

from typing import Final, Literal

from msgspec import Struct

Kind = Literal["bibliographic", "authority", "holdings"]
BIBLIOGRAPHIC: Final = "bibliographic"
AUTHORITY: Final = "authority"
HOLDINGS: Final = "holdings"


class Field(Struct, array_like=True, gc=False):
    """A data field, or a control field when `data` is set. A blank indicator is a space."""

    tag: str
    indicators: str = ""
    subfields: list[tuple[str, str]] = []
    data: str | None = None

    @property
    def ind1(self) -> str:
        return self.indicators[:1] or " "

    @property
    def ind2(self) -> str:
        return self.indicators[1:2] or " "

    def first(self, code: str) -> str:
        """The first value of a subfield, or an empty string."""
        for found, value in self.subfields:
            if found == code:
                return value
        return ""

    def all(self, code: str) -> list[str]:
        values = []
        for found, value in self.subfields:  # on so few, a comprehension costs twice as much
            if found == code:
                values.append(value)
        return values

    def embedded(self) -> tuple["Field", list["Field"]]:
        """Split at each $1 that opens a field: what stands outside them, and the embedded fields."""
        outer = current = Field(self.tag, self.indicators, [])
        inner: list[Field] = []
        for code, value in self.subfields:
            tag = value[:3]
            if code != "1" or not (len(tag) == 3 and tag.isascii() and tag.isdigit()):
                current.subfields.append((code, value))
            elif "000" < tag < "010" and len(value) > 3:
                inner.append(Field(tag, data=value[3:]))
                current = outer
            elif tag >= "010" and len(value.rstrip()) <= 5:
                current = Field(tag, value[3:5].replace("#", " ").ljust(2), [])
                inner.append(current)
            else:
                # Some systems keep a number of their own in $1.
                current.subfields.append((code, value))
        return outer, inner


class Record(Struct, array_like=True, gc=False):
    """A record. The label is as it was read, so it may be short or empty; `kind` is decided from the content."""

    label: str
    fields: list[Field]
    kind: Kind = BIBLIOGRAPHIC

    def first(self, tag: str) -> Field | None:
        for field in self.fields:
            if field.tag == tag:
                return field
        return None

    def all(self, *tags: str) -> list[Field]:
        return [field for field in self.fields if field.tag in tags]

    def value(self, tag: str, code: str = "a") -> str:
        """A subfield of the first field with this tag, or an empty string."""
        field = self.first(tag)
        return field.first(code) if field else ""

    def control(self, tag: str) -> str:
        """The trimmed data of a control field, or an empty string."""
        field = self.first(tag)
        return (field.data or "").strip() if field else ""

    @property
    def deleted(self) -> bool:
        return self.label[5:6] == "d"


class IndexedRecord(Record, array_like=True, gc=False):
    """A record whose fields are found without a search. It is for reading, so its fields must stay as they are."""

    by_tag: dict[str, list[Field]] = {}

    def __post_init__(self) -> None:
        by_tag = self.by_tag
        for field in self.fields:
            if field.tag in by_tag:
                by_tag[field.tag].append(field)
            else:
                by_tag[field.tag] = [field]

    def first(self, tag: str) -> Field | None:
        return self.by_tag[tag][0] if tag in self.by_tag else None

    def all(self, *tags: str) -> list[Field]:
        found = None
        for tag in tags:
            if tag in self.by_tag:
                if found:
                    return Record.all(self, *tags)  # in the record's order
                found = self.by_tag[tag]
        return found.copy() if found else []

    def value(self, tag: str, code: str = "a") -> str:
        return self.by_tag[tag][0].first(code) if tag in self.by_tag else ""
