"""The labels of computed works and expressions."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

import pycountry
from msgspec import Struct

from mapping.works.evidence import Evidence
from mapping.works.titles import GENERIC, related

UNTITLED = "[Untitled]"


class Label(Struct, frozen=True, order=True, gc=False):
    rank: int  # lower is better
    text: str
    language: str
    sort: str


def work_label(evidence: Evidence, in_a_cycle: bool = False) -> Label:
    """The uniform or original title, where it surely names this work; else the title proper."""
    own, translated = evidence.title, evidence.version.translated
    if evidence.describes:
        return Label(0, own.text or UNTITLED, evidence.language, own.sort)
    if not (in_a_cycle or own.variety):
        for title in evidence.others:
            usable = not (title.borrowed_part or title.tag == "453") and title.flaw in ("", GENERIC)
            if usable and (translated or evidence.form == "music" or title.tag != "500" or related(title, own)):
                language = evidence.language if title.text == own.text else ""
                return Label(0 if title.tag[0] == "5" else 2, title.text, language, title.sort)
    return Label(3 if translated else 1, own.text or UNTITLED, evidence.language, own.sort)


def commonest(labels: Iterable[Label]) -> Label:
    counts = Counter(labels)
    return min(counts, key=lambda label: (label.rank, -counts[label], label.text.isupper(), label))


def expression_label(evidence: Evidence) -> Label:
    """The title proper, with the language and whatever else is particular to this expression."""
    version, title = evidence.version, evidence.title
    marks = (
        _language_names(version.languages),
        version.content,
        "abridged" if version.abridged else "",
        version.credit,
    )
    qualifier = "; ".join(filter(None, marks))
    suffix = f" ({qualifier})" if qualifier else ""
    return Label(0, (title.text or UNTITLED) + suffix, "", title.sort and title.sort + suffix)


def told_apart(labels: Sequence[str], imprints: Sequence[str]) -> list[str]:
    """The labels of sibling expressions. Equal ones get their first imprint, and failing that a number."""
    counts = Counter(labels)
    labels = [
        f"{label} [{imprint}]" if counts[label] > 1 and imprint else label
        for label, imprint in zip(labels, imprints, strict=True)
    ]
    seen: Counter[str] = Counter()
    distinct = []
    for label in labels:
        seen[label] += 1
        distinct.append(label if seen[label] == 1 else f"{label} [{seen[label]}]")
    return distinct


@lru_cache(maxsize=1024)
def _language_names(codes: str) -> str:
    return ", ".join(_language_name(code) for code in codes.split() if code not in ("und", "zxx"))


def _language_name(code: str) -> str:
    language = pycountry.languages.get(bibliographic=code) or pycountry.languages.get(alpha_3=code)
    return str(language.name).partition(" (")[0] if language else code
