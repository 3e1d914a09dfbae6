"""The settings that change how records are validated."""

from fnmatch import fnmatchcase
from typing import Annotated, Literal

from msgspec import Meta, Struct


class ValidationOptions(Struct, frozen=True, forbid_unknown_fields=True):
    """Which rules apply, and what breaking one does."""

    on_violation: Annotated[
        Literal["publish", "hold", "fail"],
        Meta(description="What a violation does: publish the record and report it, hold it back, or fail the load."),
    ] = "publish"
    shapes: Annotated[tuple[str, ...], Meta(description="SHACL files of your own, in Turtle, to apply as well.")] = ()
    silence: Annotated[
        tuple[str, ...], Meta(description="Ids of rules not to report. A * stands for any characters, as in B-105*.")
    ] = ()
    engine: Annotated[
        Literal["compiled", "pyshacl"],
        Meta(description="What runs the shapes: compiled, or pyshacl, which finds the same far more slowly."),
    ] = "compiled"

    def silences(self, rule: str) -> bool:
        return bool(self.silence) and any(fnmatchcase(rule, pattern) for pattern in self.silence)
