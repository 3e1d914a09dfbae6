"""/sparql: the SPARQL 1.1 Protocol, for queries only."""

import threading
from io import BytesIO
from urllib.parse import parse_qsl

from flask import Blueprint, Response, abort, current_app, jsonify, request
from werkzeug.datastructures import MultiDict
from werkzeug.http import HTTP_STATUS_CODES

from publisher.sparql.answering import answer
from publisher.sparql.errors import Cause, QueryError
from publisher.sparql.formats import GRAPHS, format_named, formats_of
from publisher.sparql.guard import Query, checked
from publisher.sparql.jobs import Dataset
from publisher.sparql.pool import Limits, Pool, Worker
from publisher.sparql.service import service_description
from web.context import snapshot
from web.negotiation import negotiate, preferred
from web.query_page import query_page, result_table

blueprint = Blueprint("sparql", __name__)

STATUS: dict[Cause, int] = {
    "query": 400,
    "format": 406,
    "length": 413,
    "memory": 422,
    "result": 422,
    "store": 502,
    "busy": 503,
    "time": 504,
}
RETRY_SECONDS = 2
FORM, DIRECT = "application/x-www-form-urlencoded", "application/sparql-query"
MOST_PARAMETERS = 100

_PAGE = {"text/html": "html"}
_ALSO_TABLES = {"application/json": "json", "application/xml": "xml", "text/xml": "xml"}
_ALSO_GRAPHS = {"application/json": "jsonld", "application/xml": "rdf", "text/plain": "nt"}
_ERRORS = {"text/plain": "text", "application/json": "json", "application/sparql-results+json": "json", **_PAGE}
_starting = threading.Lock()


@blueprint.route("/sparql", methods=["GET", "POST"])
def endpoint() -> Response:
    given = _parameters()
    if "query" not in given:
        return _introduction(given)
    try:
        # Checking a long query and laying out its result are work too, so they count against the workers.
        with _pool().worker() as worker:
            return _respond(given, worker)
    except QueryError as error:
        return _failure(error, given)


def _respond(given: MultiDict[str, str], worker: Worker) -> Response:
    query = checked(given["query"], snapshot().base, snapshot().settings.sparql)
    format, formats = _format(given, query.form), formats_of(query.form)
    if format == "html":
        format = "tsv" if "tsv" in formats else "nt"
        return query_page(given, table=result_table(_result(query, format, given, worker), format, query.form))
    response = Response(_result(query, format, given, worker), mimetype=formats[format].media_type)
    if "download" in given:
        response.headers["Content-Disposition"] = f"attachment; filename=result.{formats[format].suffix}"
    return response


def _parameters() -> MultiDict[str, str]:
    """Flask would put U+FFFD for bytes that aren't UTF-8, and answer a query that nobody asked."""
    given = _decoded(request.query_string)
    if request.method == "POST":
        if request.mimetype == "application/sparql-update":
            given["update"] = ""
        elif request.mimetype not in (FORM, DIRECT):
            abort(415, f"POST a query as {DIRECT} or as {FORM}.")
        elif request.mimetype_params.get("charset", "utf-8").lower() not in ("utf-8", "utf8", "us-ascii"):
            abort(415, "A query must be in UTF-8.")
        else:
            given.update(_decoded(request.get_data(), direct=request.mimetype == DIRECT))
    if "update" in given:
        abort(400, "The data is read-only, so there are no updates.")
    queries = len(given.getlist("query"))
    if queries > 1 or (request.method == "POST" and not queries):
        abort(400, "Give exactly one query.")
    return given


def _decoded(data: bytes, *, direct: bool = False) -> MultiDict[str, str]:
    try:
        if direct:
            return MultiDict({"query": data.decode()})
        return MultiDict(parse_qsl(data.decode(), True, errors="strict", max_num_fields=MOST_PARAMETERS))
    except UnicodeDecodeError:
        abort(400, "A query must be in UTF-8.")
    except ValueError:
        abort(400, f"A request may have {MOST_PARAMETERS} parameters at most.")


def _format(given: MultiDict[str, str], form: str) -> str:
    if name := given.get("format"):
        return name if name == "html" else format_named(name, form)
    formats = formats_of(form)
    offers = {each.media_type: name for name, each in formats.items() if name != "spreadsheet"}
    return negotiate(offers | _PAGE | (_ALSO_TABLES if "tsv" in formats else _ALSO_GRAPHS))


def _introduction(given: MultiDict[str, str]) -> Response:
    format = _format(given, "DESCRIBE")
    if format == "html":
        return query_page(given)
    return Response(service_description(snapshot(), format), mimetype=GRAPHS[format].media_type)


def _result(query: Query, format: str, given: MultiDict[str, str], worker: Worker) -> bytes:
    """Nothing is sent until the result is whole, as a status can't be taken back."""
    options = snapshot().settings.sparql
    # Forms that were written for other stores send these empty.
    default, named = (list(filter(None, given.getlist(f"{kind}-graph-uri"))) for kind in ("default", "named"))
    out = BytesIO()
    limits = Limits(options.timeout_seconds, options.max_memory_mb, options.max_result_mb)
    answer(snapshot(), query, format, out, worker, limits, Dataset(default, named) if default or named else None)
    return out.getvalue()


def _pool() -> Pool:
    with _starting:
        if "unilod.sparql" not in current_app.extensions:
            current_app.extensions["unilod.sparql"] = Pool(snapshot().settings.sparql.workers)
    pool: Pool = current_app.extensions["unilod.sparql"]
    return pool


@blueprint.errorhandler(QueryError)
def _failure(error: QueryError, given: MultiDict[str, str] | None = None) -> Response:
    status, form = STATUS[error.cause], preferred(_ERRORS)
    if form == "html":
        response = query_page(given or MultiDict(), error=error)
    elif form == "json":
        place = {"line": error.line, "column": error.column} if error.line else {}
        response = jsonify(status=status, error=HTTP_STATUS_CODES[status], message=str(error), **place)
    else:
        response = Response(f"{error}\n", mimetype="text/plain")
    response.status_code = status
    if error.cause == "busy":
        response.headers["Retry-After"] = str(RETRY_SECONDS)
    return response
