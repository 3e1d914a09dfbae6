"""Headings with $j, $x, $y or $z. They name a concept, whatever the main heading names."""

from msgspec.structs import replace

from mapping.description import Identity
from mapping.headings.labels import matching_key
from mapping.headings.model import SUBDIVISION, Heading, Subfields
from unimarc.text import display

_CODES = ("j", "x", "y", "z")


def subdivided(main: Heading, subfields: Subfields) -> Heading:
    """A number covers the heading from where it stands to the next number."""
    terms = [(code, text) for code, value in subfields if code in _CODES and (text := display(value).strip(" ,;:"))]
    if not terms:
        return main
    whole = Heading(_concept(main.identity, terms))
    numbers = _numbers(subfields, len(terms))
    if not any(number or local for number, local in numbers[1:]):
        whole.number, whole.local_number = main.number, main.local_number
    else:
        main.number, main.local_number = numbers[0]
        whole.parts = _parts(main, terms, numbers)
    whole.main = main
    return whole


def _concept(start: Identity, terms: Subfields) -> Identity:
    labels = [text for _, text in terms]
    label = SUBDIVISION.join(filter(None, (start.label, *labels)))
    key = SUBDIVISION.join(filter(None, (start.heading, *map(matching_key, labels))))
    return Identity(
        "concept", label, "", key, start.dates, SUBDIVISION.join((start.sort, *labels)) if start.sort else ""
    )


def _numbers(subfields: Subfields, count: int) -> list[tuple[str, str]]:
    """The $3 and $9 of the main heading and of each subdivision."""
    gaps: list[dict[str, list[str]]] = [{"3": [], "9": []}]  # before the first element, and after each
    for code, value in subfields:
        if code == "3" or (code == "9" and value.isdigit()):
            gaps[-1][code].append(value.strip())
        elif (code in _CODES and display(value).strip(" ,;:")) or (len(gaps) == 1 and code in ("a", "t")):
            if code in _CODES and len(gaps) == 1:
                gaps.append({"3": [], "9": []})
            gaps.append({"3": [], "9": []})
    links, local = (_placed([gap[code] for gap in gaps], count + 1) for code in "39")
    if not any(links[1:]) and sum(len(gap["9"]) for gap in gaps) == 1:
        # Koha's one $9 is for the whole heading, wherever it stands.
        local = [""] * len(local)
    return list(zip(links, local, strict=True))


def _placed(gaps: list[list[str]], elements: int) -> list[str]:
    """Numbers stand before their elements. Some systems put them all first, or each after its element."""
    every = [number for gap in gaps for number in gap]
    if len(every) == elements:
        return every
    if len(every) == 1 and gaps[-1]:
        return [every[0]] + [""] * (elements - 1)
    return [gap[0] if gap else "" for gap in (gaps[1:] if gaps[-1] and not gaps[0] else gaps[:-1])]


def _parts(main: Heading, terms: Subfields, numbers: list[tuple[str, str]]) -> tuple[Heading, ...]:
    starts = [place for place, pair in enumerate(numbers) if any(pair)]
    parts = []
    for start, end in zip(starts, [*starts[1:], len(numbers)], strict=True):
        if start:
            code, text = terms[start - 1]
            if code == "j":  # a form says what the resource is, not what it is about
                continue
            first = Heading(Identity("place" if code == "y" else "concept", text, "", matching_key(text)))
        else:
            first = main
        more = terms[start : end - 1]
        part = Heading(_concept(first.identity, more), main=first) if more else first
        parts.append(replace(part, number=numbers[start][0], local_number=numbers[start][1]))
    return tuple(parts)
