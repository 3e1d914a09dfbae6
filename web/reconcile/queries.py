"""What a client may ask, and the limits on it."""

from typing import Annotated, Literal, TypeVar

import msgspec
from flask import abort
from msgspec import Meta, Struct

from publisher.finding import LONGEST_TEXT

MOST_QUERIES = 50
MOST_CANDIDATES = 50
MOST_PROPERTIES = 30
MOST_VALUES = 20
MOST_IDS = 500

Text = Annotated[str, Meta(max_length=LONGEST_TEXT)]
Parsed = TypeVar("Parsed")


class Entity(Struct):
    id: Text


Given = Text | int | float | bool | Entity


class Condition(Struct):
    pid: Text
    v: Given | Annotated[list[Given], Meta(max_length=MOST_VALUES)]

    @property
    def texts(self) -> list[str]:
        given = self.v if isinstance(self.v, list) else [self.v]
        return [text for each in given if (text := _as_text(each).strip())]


def _as_text(given: Given) -> str:
    if isinstance(given, Entity):
        return given.id
    # A spreadsheet holds a year as 1897.0.
    return str(given).removesuffix(".0") if isinstance(given, float) else str(given)


class Query(Struct, forbid_unknown_fields=True):
    query: Text | None = None
    type: Text | Annotated[list[Text], Meta(max_length=MOST_VALUES)] = ""
    type_strict: Literal["any", "should", "all"] = "any"
    limit: Annotated[float, Meta(ge=0)] = 5
    properties: Annotated[list[Condition], Meta(max_length=MOST_PROPERTIES)] = []

    def __post_init__(self) -> None:
        if self.query is None and not self.properties:
            raise ValueError("A query needs `query` or `properties`")

    @property
    def types(self) -> list[str]:
        return list(filter(None, [self.type] if isinstance(self.type, str) else self.type))


class Settings(Struct):
    limit: Annotated[int, Meta(ge=0)] | Annotated[str, Meta(pattern="^[0-9]{0,9}$")] = 0
    content: Literal["literal", "id"] = "literal"


class Wanted(Struct):
    id: Text
    settings: Settings = msgspec.field(default_factory=Settings)


class Extension(Struct):
    ids: Annotated[list[Text], Meta(max_length=MOST_IDS)]
    properties: Annotated[list[Wanted], Meta(max_length=MOST_PROPERTIES)]


def read_batch(text: str) -> dict[str, Query]:
    batch = _read(text, dict[str, Query], "queries")
    if len(batch) > MOST_QUERIES:
        abort(413, f"A batch can have up to {MOST_QUERIES} queries, and this has {len(batch)}. Send several.")
    return batch


def read_extension(text: str) -> Extension:
    return _read(text, Extension, "extend")


def _read(text: str, shape: type[Parsed], parameter: str) -> Parsed:
    try:
        return msgspec.json.decode(text, type=shape)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        abort(400, f"The parameter {parameter} can't be used. {error}.")
