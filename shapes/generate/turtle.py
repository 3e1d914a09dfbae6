"""The pieces of Turtle that rules are written with."""

import json
from collections.abc import Iterable
from typing import NamedTuple

WARNING = "sh:severity sh:Warning"


class Names(NamedTuple):
    """How a format is named: the first letter of its rule ids, and its prefix."""

    letter: str
    prefix: str

    def rule(self, name: str, *statements: str, message: str) -> str:
        body = " ; ".join(filter(None, statements))
        return f"rule:{self.letter}-{name} {body} ;\n    sh:message {string(message)} ."

    def record(self, which: str = "Record") -> str:
        return f"sh:targetClass {self.prefix}:{which}"

    def fields(self, *tags: str) -> str:
        """The target for the fields with these tags, embedded or not."""
        names = [f"{self.prefix}:Field{tag}" for tag in tags]
        rows = [", ".join(names[start : start + 7]) for start in range(0, len(names), 7)]
        return "sh:targetClass " + ",\n    ".join(rows)


def string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def pattern(expression: str) -> str:
    return f"sh:pattern {string(expression)}"


def either(choices: Iterable[str]) -> str:
    """Choices in words: a, b or c."""
    *others, last = ("blank" if not choice.strip() else choice.replace(" ", "#") for choice in choices)
    return f"{', '.join(others)} or {last}" if others else last
