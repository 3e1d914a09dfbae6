"""Writes docs/mapping.md from the rules: `python -m tests.mapping.manual [OUT]`."""

import sys
from pathlib import Path

from mapping import terms
from mapping.describe import RULES
from mapping.relators import RELATORS

PAGE = Path(__file__).resolve().parents[2] / "docs" / "mapping.md"

_INTRODUCTION = """\
# The mapping, field by field

What becomes of each UNIMARC field. [The graph](graph.md) explains the model, and [profiles](profiles.md) the local
fields and what is never public. This page is generated from the rules by `python -m tests.mapping.manual`, and the
tests run every example.

In an example, `#` is a blank and a line that starts with `=` gives the label from position 5. What it gives is a SPARQL
pattern in which `?this` is the thing that the record describes. `$6`, `$7` and `$8` are left out wherever a rule
doesn't read them. The terms are named [at the end](#terms).
"""


def page():
    sections = [_INTRODUCTION]
    for kind, rules in RULES.items():
        rows = map(_rule_row, rules)
        sections.append(_table(f"{kind.capitalize()} records", ("Field", "What is published", "Example"), rows))
    columns = ("`$4`", "Role", "Level", "LRM", "Beside it")
    rows = ((r.code, r.label, r.level, _name(r.link), _name(r.refinement)) for r in RELATORS.values())
    sections.append(_table("Relators", columns, rows))
    used = sorted(name for name in terms.LABELS if name.startswith(("lrmer:", "rda", "ul:")))
    sections.append(_table("Terms", ("Term", "Name"), ((f"`{name}`", _meaning(name)) for name in used)))
    return "\n".join(sections)


def _meaning(name):
    found = terms.LOCAL_TERMS.get(name[3:]) if name.startswith("ul:") else None
    return f"{found.label}. {found.comment}" if found else terms.LABELS[name]


def _rule_row(rule):
    tags = " ".join(rule.tags)
    if not rule.apply:
        return tags, f"Nothing. {rule.says}", ""
    says = [rule.says]
    if rule.reads:
        says.append(f"Reads {_codes(rule.reads)}.")
    says += [f"Leaves out {_codes(codes)}: {reason.rstrip('.')}." for codes, reason in rule.withholds.items()]
    example = "<br>".join(f"`{line}`" for line in rule.example.splitlines())
    return tags, "<br>".join(says), f"{example}<br>gives `{rule.gives}`"


def _codes(codes):
    return f"`{' '.join(f'${code}' for code in dict.fromkeys(codes))}`"


def _name(iri):
    names = (f"`{prefix}:{iri[len(start) + 1 : -1]}`" for prefix, start in terms.PREFIXES.items() if start in iri)
    return next(names, "")


def _table(title, columns, rows):
    lines = [columns, ["---"] * len(columns), *rows]
    body = "".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |\n" for line in lines)
    return f"## {title}\n\n{body}"


if __name__ == "__main__":
    Path(sys.argv[1] if sys.argv[1:] else PAGE).write_text(page(), encoding="utf-8")
