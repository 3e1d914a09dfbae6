"""A harvest: download the whole list, then load it and note how far it went in one transaction."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from datetime import datetime, timedelta
from hashlib import blake2b
from pathlib import Path
from typing import NamedTuple

from publisher import updates
from publisher.catalogue import as_json
from publisher.harvest.download import Download, download, page_file
from publisher.harvest.protocol import LOGIN, Endpoint, Repository, utc
from publisher.http import Server
from publisher.locks import only_one
from publisher.release import Plan, publish
from publisher.run import Run
from publisher.site import Site, reading
from publisher.summary import Summary
from publisher.uris import checked_base, checked_source
from unimarc.errors import InputError, UnilodError
from unimarc.reading import ReadOptions

# A record may be stamped a little before it can be harvested. One that comes twice changes nothing.
OVERLAP = timedelta(minutes=10)


class Order(NamedTuple):
    url: str
    metadata_prefix: str | None = None
    set_spec: str | None = None
    since: str | None = None
    full: bool = False
    force: bool = False


def harvest(site: Site, order: Order, plan: Plan, options: ReadOptions) -> Summary:
    asked = _checked(order, plan)
    with closing(Server(LOGIN, follow_redirects=True)) as server:
        endpoint = Endpoint(server, order.url)
        repository = endpoint.identify()
        prefix = order.metadata_prefix or endpoint.likeliest_format()
        key = as_json([str(endpoint.url), prefix, order.set_spec or "", plan.source])
        last = None if order.full else _last_harvest(site, key)
        since = asked or (last and last - OVERLAP)
        arguments = {"metadataPrefix": prefix, "set": order.set_spec, "from": since and _stamp(since, repository)}
        fresh = Download({name: value for name, value in arguments.items() if value}, repository.now.isoformat())
        with _folder(site, key) as folder:
            done = download(endpoint, fresh, folder, plan.progress)

            def note(run: Run) -> None:
                _remark(run.summary, done, repository)
                if not (asked and last and asked > last):  # which would leave a gap that is never harvested
                    run.catalogue.execute("INSERT OR REPLACE INTO harvest VALUES (?, ?)", (key, done.started))

            try:
                summary = _load(site, order, plan, options, folder, done, note)
            except UnilodError:
                shutil.rmtree(folder)  # the cause may be in these pages, and be mended at the endpoint
                raise
            shutil.rmtree(folder)
            return summary


def _checked(order: Order, plan: Plan) -> datetime | None:
    """Finds faults before a long download, not after it, and gives the date that was asked for."""
    checked_source(plan.source)
    if plan.base_uri:
        checked_base(plan.base_uri)
    if order.since and order.full:
        raise UnilodError("--full takes everything, so it can't go with --from.")
    try:
        return utc(order.since) if order.since else None
    except (ValueError, OverflowError):
        raise UnilodError(f"{order.since!r} is no date. Write 2026-01-31 or 2026-01-31T09:00:00Z.") from None


def _last_harvest(site: Site, key: str) -> datetime | None:
    if not site.exists:
        return None
    with reading(site.path) as snapshot:
        stamp = snapshot.db.one("SELECT datestamp FROM harvest WHERE endpoint = ?", key)
    return utc(stamp) if stamp else None


def _stamp(moment: datetime, repository: Repository) -> str:
    return moment.isoformat()[:19] + "Z" if repository.knows_seconds else moment.date().isoformat()


@contextmanager
def _folder(site: Site, key: str) -> Iterator[Path]:
    """Where the pages of this list wait. A harvest that leaves no pages leaves no folder either."""
    parent = site.path / "harvests"
    made = [folder for folder in (parent, *parent.parents) if not folder.exists()]
    parent.mkdir(parents=True, exist_ok=True)
    lock = site.path / ".harvest.lock"
    try:
        with only_one(lock, f"{site.path} is being harvested into by another unilod."):
            try:
                yield parent / blake2b(key.encode(), digest_size=6).hexdigest()
            finally:
                with suppress(OSError):
                    parent.rmdir()
    finally:
        if not site.exists and not parent.exists():
            lock.unlink(missing_ok=True)
            for folder in made:
                with suppress(OSError):
                    folder.rmdir()


def _load(
    site: Site,
    order: Order,
    plan: Plan,
    options: ReadOptions,
    folder: Path,
    done: Download,
    note: Callable[[Run], None],
) -> Summary:
    if not done.records:
        if order.full or not site.exists:
            raise InputError(f"{order.url} has no records to give. Check --set and --from.")
        return publish(site, "harvest", plan, note)
    if order.full and not order.force and done.records < (done.promised or 0):
        raise InputError(f"{_shortfall(done)}, and --full would delete the rest. If that is meant, add --force.")
    pages = [page_file(folder, number + 1) for number in range(done.pages)]
    return updates.load(site, pages, plan, options, full=order.full, force=order.force, action="harvest", also=note)


def _shortfall(done: Download) -> str:
    return f"The endpoint announced {done.promised:,} records, but gave {done.records:,}"


def _remark(summary: Summary, done: Download, repository: Repository) -> None:
    if done.records < (done.promised or 0):
        summary.remark("short-harvest", _shortfall(done))
    if "from" in done.arguments and not repository.tells_deletions:
        summary.remark("no-deletions", "The endpoint doesn't tell of deletions. Harvest with --full now and then")
