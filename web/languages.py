"""The language of the interface. Translations are read from their .po files, so that nothing needs building."""

from functools import cache
from importlib.resources import files
from io import BytesIO
from urllib.parse import quote

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from babel.support import NullTranslations, Translations
from flask import Flask, Response, after_this_request, request
from flask_babel import Babel, Domain, get_locale

from web.context import link, snapshot
from web.negotiation import vary

LANGUAGES = {"en": "English", "lt": "Lietuvių", "fr": "Français"}
COOKIE = "unilod-language"
_YEAR = 365 * 24 * 3600


def install(app: Flask) -> None:
    Babel(app, locale_selector=_choose).domain_instance = _SourceDomain()


def language() -> str:
    return str(get_locale())


def switch_to(code: str) -> str:
    """A link to this page in another language."""
    query = request.args.to_dict(flat=False) | {"lang": [code]}
    return link(quote(request.path.lstrip("/"), "/:@"), **query)


def _choose() -> str:
    vary("Accept-Language")
    vary("Cookie")
    chosen = request.args.get("lang", "")
    if chosen in LANGUAGES:

        @after_this_request
        def remember(response: Response) -> Response:
            response.set_cookie(COOKIE, chosen, max_age=_YEAR, path=link(), httponly=True, samesite="Lax")
            return response

        return chosen
    wanted = [request.cookies.get(COOKIE, "")]
    wanted += [tag.partition("-")[0].lower() for tag, quality in request.accept_languages if quality]
    return next((code for code in wanted if code in LANGUAGES), snapshot().settings.web.language)


class _SourceDomain(Domain):  # type: ignore[misc]
    def get_translations(self) -> NullTranslations:
        return translations(language())


@cache
def translations(code: str) -> NullTranslations:
    if code == "en":
        return NullTranslations()
    compiled = BytesIO()
    with files("web").joinpath("translations", f"{code}.po").open("rb") as source:
        write_mo(compiled, read_po(source, code))
    compiled.seek(0)
    return Translations(compiled)
