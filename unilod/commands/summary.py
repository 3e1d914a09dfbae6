"""The closing summary of a run, on standard error."""

import shlex

import click

from publisher.summary import Summary

PLURALS = {"body": "bodies", "family": "families"}
ORDER = ("work", "expression", "manifestation", "person", "body", "family", "place", "concept")
REMARKS_SHOWN = 12


def say(text: str = "") -> None:
    # Record text in a message must not be able to drive the terminal.
    click.echo("".join(c if c.isprintable() else " " for c in text), err=True)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun if count == 1 else PLURALS.get(noun, noun + 's')}"


def _row(heading: str, text: str) -> None:
    say(f"{heading:<11}{text}")


def show(summary: Summary, site: str | None = None, *, dry_run: bool = False) -> None:
    """Print it, and end with the exit status that it calls for."""
    _show_remarks(summary)
    if summary.read:
        _show_input(summary)
    if site:
        _row(
            "Changes",
            f"{summary.added:,} added, {summary.changed:,} changed, {summary.removed:,} deleted; "
            f"{summary.merged:,} merged, {summary.split:,} split",
        )
    kinds = [counted(summary.entities[kind], kind) for kind in ORDER if kind in summary.entities]
    _row("Entities", f"{sum(summary.entities.values()):,}: {', '.join(kinds)}".removesuffix(": "))
    _row("Triples", f"{summary.triples:,}")
    if summary.rejects_file:
        _row("Rejects", f"{summary.rejects_file}, with the reasons in {summary.rejects_file}.csv")
    _show_next(summary, site, dry_run)
    if summary.rejected or summary.held_back:
        click.get_current_context().exit(1)


def _show_remarks(summary: Summary) -> None:
    remarks = sorted(summary.remarks.items(), key=lambda item: (item[0] != "rejected", -item[1].count))
    for rule, remark in remarks[:REMARKS_SHOWN]:
        more = f" (and {remark.count - 1:,} more)" if remark.count > 1 else ""
        say(f"warning [{rule}] {remark.example}{more}")
    if rest := remarks[REMARKS_SHOWN:]:
        say("warning: also " + ", ".join(f"{rule} ({remark.count:,})" for rule, remark in rest))


def _show_input(summary: Summary) -> None:
    _row(
        "Records",
        f"{summary.read:,} read: {summary.published:,} published, {summary.deleted:,} deleted, "
        f"{summary.held_back:,} held back, {summary.superseded:,} superseded, {summary.rejected:,} rejected",
    )
    if summary.encodings:
        _row("Read as", ", ".join(f"{name} ({count:,})" for name, count in summary.encodings.items()))
    if any(summary.values.values()):
        values = ", ".join(f"{count:,} {fate.replace('_', ' ')}" for fate, count in summary.values.items())
        _row("Values", values + (f"; by field in {summary.coverage_file}" if summary.coverage_file else ""))


def _show_next(summary: Summary, site: str | None, dry_run: bool) -> None:
    if not site:
        _row("Next", "unilod load SITE FILE...   to keep these URIs stable and serve them")
        return
    if summary.violations or summary.warnings:
        _row("Findings", f"{counted(summary.violations, 'violation')}, {counted(summary.warnings, 'warning')}")
    if dry_run:
        _row("Dry run", "nothing was changed")
        return
    _row("Release", f"{summary.release} is published" if summary.release else "none was needed: nothing changed")
    _row("Next", f"unilod serve {shlex.quote(site)}")
    if summary.violations or summary.warnings:
        _row("", f"unilod validate {shlex.quote(site)} -o findings.html")
