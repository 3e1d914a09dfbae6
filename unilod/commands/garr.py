"""garr."""

import sys
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import click

from unilod.commands import options
from unilod.commands.summary import say
from unimarc.errors import InputError
from unimarc.garr.layout import Line, as_text
from unimarc.garr.phrases import LANGUAGES
from unimarc.record import AUTHORITY, Kind, Record

if TYPE_CHECKING:
    from unimarc.reading import ReadOptions


@click.command()
@options.files
@click.option("--index", is_flag=True, help="Give the alphabetical index of headings, with its references, instead.")
@click.option("--language", type=click.Choice(LANGUAGES), default="en", show_default=True, help="Of the phrases.")
@options.decoding
def garr(
    files: tuple[str, ...],
    index: bool,
    language: str,
    encoding: str | None,
    kind: Kind | None,
    profile: tuple[str, ...],
) -> None:
    """Print authority records as GARR entries.

    FILE is a file, folder or archive of records, or - for standard input. Name a site instead to print the records
    that it holds. Only what is public is printed.
    """
    from publisher import entries
    from publisher.site import Site
    from unimarc.reading import ReadOptions

    rejected: list[int] = []
    if not any(Site(name).exists for name in files):
        records = _public_records(files, ReadOptions(encoding=encoding, kind=kind), profile, rejected)
        found = entries.index_of_records(records, language) if index else _entries(records, language)
    elif len(files) == 1:
        found = _of_site(files[0], index, language)
    else:
        raise InputError("Name either one site or files of records, not both.")
    if not _write(found):
        raise InputError(f"{', '.join(files)}: there are no authority records with a heading, so nothing to print.")
    sys.exit(1 if rejected else 0)


def _entries(records: Iterable[Record], language: str) -> Iterator[list[Line]]:
    from publisher.entries import record_entry

    for record in records:
        if entry := record_entry(record, language):
            yield entry
        else:
            say(f"The record {record.control('001')!r} has no heading (2XX), so it has no entry.")


def _of_site(path: str, index: bool, language: str) -> Iterator[list[Line]]:
    from publisher import entries
    from publisher.derivation import require_current
    from publisher.site import reading

    with reading(path) as site:
        require_current(site)
        if index:
            yield from entries.whole_index(site.db, entries.records_of(site), language)
        else:
            yield from _entries(entries.site_records(site), language)


def _public_records(
    files: tuple[str, ...], reading: "ReadOptions", profiles: tuple[str, ...], rejected: list[int]
) -> Iterator[Record]:
    from mapping.options import MappingOptions
    from mapping.privacy import public_record
    from unimarc.reading import decode, scan

    privacy = MappingOptions(profiles=profiles)
    for raw in scan(files, reading, skipped=say):
        decoded = decode(raw, reading)
        if not decoded.record:
            say(f"{raw.file}, record {raw.number}, was rejected: {decoded.reason}")
            rejected.append(raw.number)
        elif decoded.record.kind == AUTHORITY and not decoded.record.deleted:
            yield public_record(decoded.record, privacy)


def _write(entries: Iterable[list[Line]]) -> int:
    """In UTF-8, whatever the locale."""
    count = 0
    for count, entry in enumerate(entries, 1):
        sys.stdout.buffer.write((("\n" if count > 1 else "") + as_text(entry)).encode())
    return count
