"""The report for a terminal: grouped by rule, most frequent first, with examples."""

from collections import defaultdict
from collections.abc import Iterable
from typing import TextIO

from shapes.findings import Finding
from shapes.reports.tally import Checked, Report, place
from shapes.totals import counted

EXAMPLES = 3


def write_text(report: Report, records: Iterable[Checked], out: TextIO) -> None:
    examples: defaultdict[tuple[str, str], list[tuple[Checked, Finding]]] = defaultdict(list)
    for checked in report.counting(records):
        for finding in checked.findings:
            kept = examples[finding.rule, finding.severity]
            if len(kept) < EXAMPLES:
                kept.append((checked._replace(record=None), finding))
    for group in report.groups():
        _line(out, f"{group.rule}: {counted(group.findings, group.severity)} in {counted(group.records, 'record')}")
        kept = examples[group.rule, group.severity]
        advice = _shared_ending([finding.message for _, finding in kept])
        if advice:
            _line(out, f"  {advice}")
        for checked, finding in kept:
            where = ", ".join(filter(None, [checked.file, checked.name, place(finding)]))
            _line(out, f"    {where}: {finding.message.removesuffix(advice)}".rstrip(": "))
        out.write("\n")
    _line(out, report.totals().in_words())


def _shared_ending(messages: list[str]) -> str:
    """The sentences that all the messages end with, short of what was found. They need be said only once."""
    sentences = messages[0].split(". ")
    for start in range(len(sentences)):
        ending = ". ".join(sentences[start:])
        whole = ending.count('"') % 2 == 0 and not ending.startswith("Found ")
        if whole and all(message == ending or message.endswith(f". {ending}") for message in messages):
            return ending
    return ""


def _line(out: TextIO, text: str) -> None:
    # Record text must not be able to drive the terminal.
    out.write("".join(character if character.isprintable() else " " for character in text) + "\n")
