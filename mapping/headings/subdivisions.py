"""Headings with $j, $x, $y or $z. They name a concept, whatever the main heading names."""

from msgspec.structs import replace

from mapping.description import Identity
from mapping.headings.labels import matching_key
from mapping.headings.model import SUBDIVISION, Heading, Subfields, koha_number, record_number
from unimarc.text import display

_CODES = ("j", "x", "y", "z")
_UNLINKED = "\0"  # a $3 that leads nowhere still ends what the number before it covers


def split_subdivisions(subfields: Subfields) -> tuple[Subfields, Subfields]:
    """The subfields of the main heading, and the subdivisions with the numbers that stand among them."""
    main: Subfields = []
    rest: Subfields = []
    waiting: Subfields = []
    for code, value in subfields:
        if code in ("3", "9"):
            waiting.append((code, value))
        elif code in _CODES:
            rest += [*waiting, (code, value)] if display(value).strip(" ,;:") else waiting
            waiting = []
        elif code.isalpha() or code == "1":
            main += [*waiting, (code, value)]
            waiting = []
        else:
            main.append((code, value))
    return (main, rest + waiting) if any(code in _CODES for code, _ in rest) else (subfields, [])


def subdivided(main: Heading, subfields: Subfields) -> Heading:
    """Add subdivisions to a heading. A number covers the heading from where it stands to the next number."""
    terms = [(code, display(value).strip(" ,;:")) for code, value in subfields if code in _CODES]
    whole = Heading(_concept(main.identity, terms), main=main)
    numbers = _numbers(main, subfields)
    main.number, main.local_number = numbers[0][0].strip(_UNLINKED), numbers[0][1]
    if any(map(any, numbers[1:])):
        whole.parts = _parts(main, terms, numbers)
    else:
        whole.number, whole.local_number = main.number, main.local_number
    return whole


def _concept(start: Identity, terms: Subfields) -> Identity:
    labels = [text for _, text in terms]
    label = SUBDIVISION.join(filter(None, (start.label, *labels)))
    key = SUBDIVISION.join(filter(None, (start.heading, *map(matching_key, labels))))
    return Identity(
        "concept", label, "", key, start.dates, SUBDIVISION.join((start.sort, *labels)) if start.sort else ""
    )


def _numbers(main: Heading, subfields: Subfields) -> list[tuple[str, str]]:
    """The $3 and $9 of the main heading and of each subdivision."""
    # What stands before each element, and after the last.
    links, local = [main.number, ""], [main.local_number, ""]
    for code, value in subfields:
        if code == "3":
            # Of several, the last is the element's: BnF leaves the numbers of elements that it didn't export.
            links[-1] = record_number(value) or (_UNLINKED if value.strip() else links[-1])
        elif code == "9":
            local[-1] = koha_number(value) or local[-1]
        else:
            links.append("")
            local.append("")
    own_links, own_local = [number for number in links if number], {number for number in local if number}
    # Koha's one $9 is for the whole heading, wherever it stands. It may repeat it at the end.
    repeated = local[-1] and local[-1] in local[:-1]
    if len(own_local) == 1 and len(own_links) <= (1 if repeated else 0):
        return [("".join(own_links), own_local.pop())]
    return list(zip(_placed(links), _placed(local), strict=True))


def _placed(gaps: list[str]) -> list[str]:
    """Numbers stand before their elements, but some systems put each after its own, or a lone one last."""
    *before, last = gaps
    if last and not any(before):
        return [last, *before[1:]]
    return gaps[1:] if last and not gaps[0] else before


def _parts(main: Heading, terms: Subfields, numbers: list[tuple[str, str]]) -> tuple[Heading, ...]:
    starts = [place for place, pair in enumerate(numbers) if any(pair)]
    parts = []
    for start, end in zip(starts, [*starts[1:], len(numbers)], strict=True):
        number, local_number = numbers[start][0].strip(_UNLINKED), numbers[start][1]
        if not number and not local_number:
            continue
        if start:
            code, text = terms[start - 1]
            if code == "j":  # a form says what the resource is, not what it is about
                continue
            first = Heading(Identity("place" if code == "y" else "concept", text, "", matching_key(text)))
        else:
            first = main
        more = terms[start : end - 1]
        part = Heading(_concept(first.identity, more), main=first) if more else first
        parts.append(replace(part, number=number, local_number=local_number))
    return tuple(parts)
