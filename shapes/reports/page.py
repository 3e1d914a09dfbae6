"""The report as one HTML page that needs nothing else."""

import json
from base64 import b64encode
from collections import Counter
from collections.abc import Iterable
from hashlib import sha256
from html import escape
from importlib.resources import files
from string import Template
from typing import TextIO

from shapes.findings import Finding
from shapes.reports.tally import Checked, Report, place
from shapes.view import embeds
from unimarc.format import field_name
from unimarc.format.notation import LABEL
from unimarc.record import Record

# A browser must be able to open the page whatever the size of the catalogue. The counts are always whole.
PER_RULE = 200
PER_RULE_WHEN_FULL = 5
FULL = 10_000


def write_html(report: Report, records: Iterable[Checked], out: TextIO) -> None:
    kept: Counter[str] = Counter()
    shown: list[object] = []
    findings: list[object] = []
    for checked in report.counting(records):
        chosen = []
        for finding in checked.findings:
            if kept[finding.rule] < (PER_RULE if len(findings) < FULL else PER_RULE_WHEN_FULL):
                kept[finding.rule] += 1
                chosen.append(finding)
        if chosen:
            record = checked.record
            findings += [_finding(each, len(shown), record) for each in chosen]
            shown.append({"name": checked.name, "file": checked.file, "lines": _lines(record) if record else []})
    data = {"groups": [group._asdict() for group in report.groups()], "records": shown, "findings": findings}
    folder = files(__package__)
    style, script = ((folder / name).read_text("utf-8") for name in ("page.css", "page.js"))
    out.write(
        Template((folder / "page.html").read_text("utf-8")).substitute(
            subject=escape(report.subject),
            totals=report.totals().in_words(),
            data=json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"),
            style=style,
            script=script,
            style_hash=_hash(style),
            script_hash=_hash(script),
        )
    )


def _hash(text: str) -> str:
    return "sha256-" + b64encode(sha256(text.encode()).digest()).decode()


def _lines(record: Record) -> list[tuple[str, str, list[str]]]:
    """The label and each field: its tag, its name and its parts, of which a data field's first two are indicators."""
    lines = [(LABEL, "Label", [record.label.replace(" ", "#")])]
    for field in record.fields:
        parts = [each.replace(" ", "#") for each in (field.ind1, field.ind2)]
        parts += [f"${code}{value}" for code, value in field.subfields]
        lines.append((field.tag, field_name(record.kind, field.tag), parts if field.data is None else [field.data]))
    return lines


def _finding(finding: Finding, record_number: int, record: Record | None) -> dict[str, object]:
    line, parts = marked(finding, record) if record else (None, [])
    described = {"severity": finding.severity, "rule": finding.rule, "tag": finding.tag, "place": place(finding)}
    return described | {"message": finding.message, "record": record_number, "line": line, "parts": parts}


def marked(finding: Finding, record: Record) -> tuple[int | None, list[int]]:
    """The line at fault, if it is there, and the parts of it, if the fault is not the whole line's."""
    if finding.tag == LABEL:
        return 0, []
    indexes = [index for index, field in enumerate(record.fields) if field.tag == finding.tag]
    if not 0 < finding.occurrence <= len(indexes):
        return None, []
    index = indexes[finding.occurrence - 1]
    if finding.subfield in ("ind1", "ind2"):
        return index + 1, [int(finding.subfield[3]) - 1]
    embedded_tag, _, code = finding.subfield.rpartition("$")
    candidates, within = [], ""
    for part, (found, value) in enumerate(record.fields[index].subfields, 2):
        if found == "1" and code != "1" and embeds(record.kind, finding.tag):
            within = value[:3]
        elif found == code and embedded_tag in ("", within):
            candidates.append((part, value))
    exact = [part for part, value in candidates if value == finding.value]
    return index + 1, exact or [part for part, _ in candidates]
