"""Errors as plain text, JSON or a page, whichever the client prefers. Routes call `flask.abort(status, message)`."""

from flask import Response, jsonify, render_template
from werkzeug.exceptions import HTTPException

from web.negotiation import preferred

_FORMS = {
    "text/plain": "text",
    "text/html": "html",
    "application/json": "json",
    "application/ld+json": "json",
    "application/sparql-results+json": "json",
}


def error_response(error: HTTPException) -> Response:
    status, message = error.code or 500, error.description or error.name
    form = preferred(_FORMS)
    if form == "html":
        response = Response(render_template("error.html", status=status, message=message))
    elif form == "json":
        response = jsonify(status=status, error=error.name, message=message)
    else:
        response = Response(f"{message}\n", mimetype="text/plain")
    response.status_code = status
    response.headers.extend(header for header in error.get_headers() if header[0] != "Content-Type")
    return response
