"""/dumps/: the files of each release that is kept."""

import msgspec
from flask import Blueprint, Response, abort, jsonify, render_template, send_file

from publisher.dumps.linksets import TARGETS
from publisher.dumps.manifest import Dump, read_manifest
from publisher.files import DUMPS, release_folder
from publisher.snapshot import Snapshot
from publisher.syntax import SYNTAXES
from publisher.views import VIEWS
from web.context import link, snapshot
from web.negotiation import negotiate

blueprint = Blueprint("dumps", __name__)

_MEDIA_TYPES = {"gz": "application/gzip", "csv": "text/csv"}
_A_DAY = 24 * 60 * 60


def _kept(site: Snapshot) -> dict[int, str]:
    """When each release that still has its files was published, newest first."""
    return dict(site.db.execute("SELECT number, published FROM release WHERE NOT pruned ORDER BY number DESC"))


def _number(site: Snapshot, release: int | None) -> int:
    if release is None:
        return site.number
    if not 1 <= release <= site.number:
        abort(404, f"There is no release {release}. The latest is {site.number}.")
    if release not in _kept(site):
        abort(410, f"The files of release {release} are no longer kept. Start again from {link('dumps/latest/')}.")
    return release


@blueprint.get("/dumps/")
@blueprint.get("/dumps/latest/")
@blueprint.get("/dumps/<int:release>/")
def listing(release: int | None = None) -> Response:
    site = snapshot()
    number = _number(site, release)
    dumps = read_manifest(site, number)
    if negotiate({"text/html": "html", "application/json": "json"}) == "json":
        return _as_json(site, number, dumps)
    return Response(
        render_template(
            "dumps.html",
            release=site.release(number),
            folder=f"dumps/{release or 'latest'}/",
            dumps=dumps,
            kept=_kept(site),
            syntaxes=SYNTAXES,
            views=VIEWS,
            targets=TARGETS,
        )
    )


def _as_json(site: Snapshot, number: int, dumps: list[Dump]) -> Response:
    root, kept = f"{site.base}dumps", _kept(site)
    return jsonify(
        release=number,
        published=kept[number],
        licence=site.settings.licence or None,
        files=[{**msgspec.to_builtins(dump), "url": f"{root}/{number}/{dump.name}"} for dump in dumps],
        releases=[{"release": each, "published": time, "url": f"{root}/{each}/"} for each, time in kept.items()],
    )


@blueprint.get("/dumps/latest/<name>")
@blueprint.get("/dumps/<int:release>/<name>")
def download(name: str, release: int | None = None) -> Response:
    site = snapshot()
    number = _number(site, release)
    dump = next((each for each in read_manifest(site, number) if each.name == name), None)
    path = release_folder(site.site, number) / DUMPS / name
    if not dump or not path.is_file():
        abort(404, f"Release {number} has no such file. {link(f'dumps/{number}/')} lists those that it has.")
    media_type = _MEDIA_TYPES.get(name.rpartition(".")[2], "text/plain")
    # With its sum as its tag, a download that is resumed after a new release starts again, and never mixes the two.
    response = send_file(path, media_type, etag=dump.sha256, max_age=_A_DAY if release else None)
    response.headers["Content-Location"] = link(f"dumps/{number}/{name}")
    return response
