"""Validates records against the shipped shapes, a profile's and a library's own."""

from functools import cache
from typing import TYPE_CHECKING

from shapes.compiled import CompiledEngine, uncovered
from shapes.compiler import targets
from shapes.files import PROFILES, record_shapes
from shapes.findings import Finding
from shapes.graph import ShapesError
from shapes.loading import load_shapes
from shapes.options import ValidationOptions
from shapes.view import RecordNode, triples
from shapes.wording import Wording
from unimarc.format.notation import LABEL
from unimarc.record import Record

if TYPE_CHECKING:
    from shapes.fallback import PyshaclEngine


class Validator:
    def __init__(self, options: ValidationOptions, profiles: tuple[str, ...] = ()) -> None:
        for profile in profiles:
            if profile not in PROFILES:
                raise ShapesError(f"There is no profile {profile!r}; choose from {', '.join(PROFILES)}.")
        shapes, origins = load_shapes(record_shapes(profiles), options.shapes)
        roots = targets(shapes)
        # A test shows that every shipped shape compiles, so only what a library's files touch is tried now.
        touched = shapes.leading_to(origins)
        doubtful = uncovered(shapes, roots, [root for root in roots if root in touched])
        self._wording = Wording(shapes, options.silences)
        self._fallback: PyshaclEngine | None = None
        left = list(roots) if options.engine == "pyshacl" else doubtful
        if left:
            from shapes import fallback

            files = ", ".join(options.shapes) or "unilod"
            if doubtful:
                fallback.PyshaclEngine(shapes, doubtful, files).check_shapes()
            self._fallback = fallback.PyshaclEngine(shapes, left, files)
        for root in left:
            del roots[root]
        self._compiled = CompiledEngine(shapes, roots, self._wording.findings)

    def check(self, record: Record) -> list[Finding]:
        """What is wrong with a record, in the order of its tags."""
        findings = self._compiled.findings(record)
        if self._fallback:
            findings += self._wording.findings(self._fallback.faults(triples(RecordNode(record))))
        return sorted(set(findings), key=_order) if len(findings) > 1 else findings


def _order(each: Finding) -> tuple[object, ...]:
    return (
        each.tag != LABEL,
        each.tag,
        each.occurrence,
        each.subfield,
        each.rule,
        each.value,
        each.message,
        each.constraint,
    )


@cache
def validator_for(options: ValidationOptions, profiles: tuple[str, ...] = ()) -> Validator:
    """This process's validator for these settings."""
    return Validator(options, profiles)
