"""The Flask application of one site."""

from pathlib import Path

from flask import Blueprint, Flask
from jinja2 import ChoiceLoader, FileSystemLoader, PackageLoader, PrefixLoader
from werkzeug.exceptions import HTTPException

from publisher.site import Site
from web import browse, changes, documents, dumps, files, home, languages, ns, oai, search, sparql, void, wording
from web.context import OneRelease, link, link_to_uri, snapshot
from web.errors import error_response
from web.headers import finish
from web.reconcile import routes as reconcile

BLUEPRINTS: list[Blueprint] = [
    home.blueprint,
    documents.blueprint,
    search.blueprint,
    browse.blueprint,
    reconcile.blueprint,
    files.blueprint,
    sparql.blueprint,
    dumps.blueprint,
    oai.blueprint,
    changes.blueprint,
    ns.blueprint,
    void.blueprint,
]
LARGEST_REQUEST = 1024 * 1024


def create_app(site_path: str | Path) -> Flask:
    site = Site(Path(site_path).resolve())
    with site.read():
        pass  # a missing site or a fault in its settings is reported now, not at the first request

    app = Flask(__name__, static_folder=None)
    app.extensions["unilod"] = site
    app.wsgi_app = OneRelease(app.wsgi_app, site)  # type: ignore[method-assign]
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST
    # Werkzeug would make these redirects from the Host header.
    app.url_map.strict_slashes = app.url_map.merge_slashes = app.url_map.redirect_defaults = False
    app.json.ensure_ascii = app.json.sort_keys = False  # type: ignore[attr-defined]
    _set_up_templates(app, site.path)
    app.register_error_handler(HTTPException, error_response)
    app.after_request(finish)
    for blueprint in BLUEPRINTS:
        app.register_blueprint(blueprint)
    return app


def _set_up_templates(app: Flask, site: Path) -> None:
    """A site's own templates come first, and can extend ours as default/NAME."""
    ours = PackageLoader("web")
    app.jinja_options = {
        "loader": ChoiceLoader([FileSystemLoader(site / "templates"), ours, PrefixLoader({"default": ours})]),
        "trim_blocks": True,
        "lstrip_blocks": True,
    }
    languages.install(app)
    app.jinja_env.globals.update(
        link=link,
        link_to_uri=link_to_uri,
        snapshot=snapshot,
        language=languages.language,
        languages=languages.LANGUAGES,
        switch_to=languages.switch_to,
        kinds=wording.KINDS,
        kind_name=wording.kind_name,
    )
