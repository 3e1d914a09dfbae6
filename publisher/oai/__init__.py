"""OAI-PMH 2.0: from the arguments of a request to the XML that answers it."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from xml.sax.saxutils import escape, quoteattr

from publisher.dumps.manifest import MANIFEST
from publisher.files import DUMPS, release_folder
from publisher.oai.arguments import OaiError, checked, echoed
from publisher.oai.formats import XSI
from publisher.oai.verbs import VERBS
from publisher.snapshot import Snapshot

_NAMESPACE = "http://www.openarchives.org/OAI/2.0/"
_LONGEST_COMMIT = timedelta(minutes=30)


def answer(site: Snapshot, pairs: Sequence[tuple[str, str]]) -> bytes:
    arguments: dict[str, str] = {}
    date = _response_date(site)
    try:
        arguments = checked(pairs)
        verb = arguments["verb"]
        body = f"<{verb}>\n{VERBS[verb](site, arguments)}\n</{verb}>"
    except OaiError as error:
        body = f'<error code="{error.code}">{escape(str(error))}</error>'
    attributes = "".join(f" {name}={quoteattr(value)}" for name, value in echoed(arguments).items())
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<OAI-PMH xmlns="{_NAMESPACE}" {XSI} xsi:schemaLocation="{_NAMESPACE} {_NAMESPACE}OAI-PMH.xsd">\n'
        f"<responseDate>{date:%Y-%m-%dT%H:%M:%SZ}</responseDate>\n"
        f"<request{attributes}>{escape(site.base)}oai</request>\n{body}\n</OAI-PMH>\n"
    ).encode()


def _response_date(site: Snapshot) -> datetime:
    """Harvesters next ask for what is dated from this on. A release is dated just before its commit makes it visible,
    so while one is being committed, the answer is dated by that release's last file."""
    now = datetime.now(UTC)
    with suppress(OSError):
        written = (release_folder(site.site, site.number + 1) / DUMPS / MANIFEST).stat().st_mtime
        if now - _LONGEST_COMMIT < (ready := datetime.fromtimestamp(written, UTC)) < now:
            return ready
    return now
