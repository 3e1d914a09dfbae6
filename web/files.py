"""Files served as they are: styles, scripts and images."""

from pathlib import Path

from flask import Blueprint, Response, send_from_directory
from werkzeug.exceptions import NotFound

from web.context import site

files = Blueprint("files", __name__)
_STATIC = Path(__file__).with_name("static")


@files.get("/static/<path:name>")
def static(name: str) -> Response:
    """A file in the site's own static/ folder takes the place of ours."""
    try:
        return send_from_directory(site().path / "static", name)
    except NotFound:
        return send_from_directory(_STATIC, name)
