"""Which page of a long list a request asks for."""

from typing import NamedTuple

from flask import abort, request
from flask_babel import gettext

from web.context import link, snapshot


class Pager(NamedTuple):
    number: int
    size: int
    total: int
    path: str
    query: dict[str, str]

    @property
    def offset(self) -> int:
        return (self.number - 1) * self.size

    @property
    def last(self) -> int:
        return max(1, -(-self.total // self.size))

    def href(self, number: int) -> str:
        return link(self.path, **self.query, page=number)


def whole_number(name: str) -> int | None:
    text = request.args.get(name)
    if text is None:
        return None
    if not (text.isascii() and text.isdigit() and len(text) <= 9):
        abort(400, gettext("The parameter %(name)s must be a whole number.", name=name))
    return int(text)


def page_number() -> int:
    number = whole_number("page")
    if number == 0:
        abort(400, gettext("Pages are numbered from 1."))
    return number or 1


def pager(total: int, path: str, size: int = 0, **query: str) -> Pager:
    found = Pager(page_number(), size or snapshot().settings.web.page_size, total, path, query)
    if found.number > found.last:
        abort(404, gettext("The last page of this list is page %(last)s.", last=found.last))
    return found
