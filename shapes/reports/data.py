"""The reports for programs and spreadsheets."""

import json
from collections.abc import Iterable, Iterator
from typing import TextIO
from urllib.parse import quote

import msgspec
from pyoxigraph import Literal

from shapes.findings import Finding
from shapes.reports.tally import Checked, Report
from shapes.terms import PREFIXES, RULE, SUB, VIEW
from shapes.view import field_iri, predicate
from unimarc.format.notation import LABEL
from unimarc.spreadsheet import Sheet

COLUMNS = ("record", "file", "severity", "rule", "tag", "occurrence", "subfield", "value", "message")

_CORE = """class datatype nodeKind minCount maxCount minExclusive minInclusive maxExclusive maxInclusive minLength
    maxLength pattern languageIn uniqueLang equals disjoint lessThan lessThanOrEquals not and or xone node
    qualifiedMinCount qualifiedMaxCount closed hasValue in expression"""
_COMPONENTS = {name: f"sh:{name[0].upper()}{name[1:]}ConstraintComponent" for name in _CORE.split()}
_COMPONENTS["sparql"] = "sh:SPARQLConstraintComponent"


def _rows(report: Report, records: Iterable[Checked]) -> Iterator[tuple[object, ...]]:
    for checked in report.counting(records):
        for each in checked.findings:
            place = each.tag, each.occurrence or None, each.subfield
            yield checked.name, checked.file, each.severity, each.rule, *place, each.value, each.message


def write_csv(report: Report, records: Iterable[Checked], out: TextIO) -> None:
    sheet = Sheet(out, COLUMNS)
    for row in _rows(report, records):
        sheet.add(row)


def write_json(report: Report, records: Iterable[Checked], out: TextIO) -> None:
    out.write('{"findings": [')
    for number, row in enumerate(_rows(report, records)):
        out.write(",\n" if number else "\n")
        out.write(json.dumps(dict(zip(COLUMNS, row, strict=True)), ensure_ascii=False))
    out.write(f'\n],\n"totals": {json.dumps(msgspec.to_builtins(report.totals()), ensure_ascii=False)}}}\n')


def write_turtle(report: Report, records: Iterable[Checked], out: TextIO) -> None:
    out.writelines(f"@prefix {prefix}: <{PREFIXES[prefix]}> .\n" for prefix in ("sh", "u"))
    out.write("\n[] a sh:ValidationReport ;\n")
    conforms = "true"
    for checked in report.counting(records):
        conforms = "false"
        for finding in checked.findings:
            statements = " ;\n        ".join(_result(report, checked, finding))
            out.write(f"    sh:result [ {statements} ] ;\n")
    out.write(f"    sh:conforms {conforms} .\n")


def _result(report: Report, checked: Checked, finding: Finding) -> Iterator[str]:
    yield "a sh:ValidationResult"
    yield f"sh:resultSeverity sh:{finding.severity.title()}"
    yield f"sh:sourceShape <{report.shape_iris.get(finding.rule) or predicate(RULE, finding.rule)}>"
    yield f"sh:sourceConstraintComponent {_COMPONENTS.get(finding.constraint, 'u:OtherConstraintComponent')}"
    focus = checked.key if not checked.is_record else "urn:unilod:record:" + quote(checked.key, errors="replace")
    yield f"sh:focusNode <{field_iri(focus, finding.tag, finding.occurrence) if finding.occurrence else focus}>"
    if len(finding.subfield) == 1:
        yield f"sh:resultPath <{predicate(SUB, finding.subfield)}>"
    elif finding.tag == LABEL or finding.subfield in ("ind1", "ind2"):
        yield f"sh:resultPath <{VIEW}{finding.subfield or 'label'}>"
    texts = {"sh:value": finding.value * checked.is_record, "sh:resultMessage": finding.message}
    texts |= {"u:record": checked.number, "u:file": checked.file, "u:tag": finding.tag}
    yield from (f"{name} {Literal(text)}" for name, text in texts.items() if text)
