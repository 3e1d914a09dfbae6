"""Files served as they are: styles, scripts, images and the SHACL shapes."""

from pathlib import Path

from flask import Blueprint, Response, abort, render_template, send_from_directory
from werkzeug.exceptions import NotFound

from shapes.files import FOLDER, SHIPPED
from web.context import site

blueprint = Blueprint("files", __name__)
_STATIC = Path(__file__).with_name("static")
# Windows takes these from its registry, where they can be wrong; and with nosniff a browser would then refuse them.
_TEXT = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


@blueprint.get("/static/<path:name>")
def static(name: str) -> Response:
    """A file in the site's own static/ folder takes the place of ours."""
    media_type = _TEXT.get(Path(name).suffix)
    try:
        return send_from_directory(site().path / "static", name, mimetype=media_type)
    except NotFound:
        return send_from_directory(_STATIC, name, mimetype=media_type)


@blueprint.get("/favicon.ico")
def icon() -> Response:
    return static("icon.svg")


@blueprint.get("/shapes/")
def shapes() -> str:
    return render_template("shapes.html", shipped=SHIPPED)


@blueprint.get("/shapes/<name>")
def shape(name: str) -> Response:
    if name not in SHIPPED:
        abort(404, f"The shapes are: {', '.join(SHIPPED)}.")
    return Response((FOLDER / name).read_bytes(), mimetype="text/turtle")
