"""schema.org, for search engines. A manifestation is given the creators, languages and subjects of its contents."""

from mapping.terms import SAME_AS, literal
from mapping.views import lrm
from mapping.views.editions import PUBLISHER, Credit, Edition, credits, language_codes, language_tags, numbers
from mapping.views.statements import iri
from mapping.views.things import Restatement, Thing, plain

# schema.org has no class for a family.
_CLASSES = {
    "person": "Person",
    "body": "Organization",
    "family": "Thing",
    "place": "Place",
    "concept": "DefinedTerm",
}
_BY_FORM = {"score": "SheetMusic", "map": "Map", "film": "Movie", "data": "Dataset", "program": "SoftwareApplication"}

# Each role, with the one class that schema.org keeps it for, if it does.
_ROLES = {
    iri(f"relators:{code}"): role
    for code, role in {
        "aut": ("author", ""),
        "trl": ("translator", ""),
        "edt": ("editor", ""),
        "pro": ("producer", ""),
        "pbl": ("publisher", ""),
        "fnd": ("funder", ""),
        "spn": ("sponsor", ""),
        "ill": ("illustrator", "Book"),
        "drt": ("director", "Movie"),
        "act": ("actor", "Movie"),
    }.items()
}
_OF_PERSONS = ("editor", "illustrator", "director", "actor")

_TEXTS = {
    "person": {"description": lrm.BIOGRAPHY},
    "body": {"description": lrm.CORPORATE_HISTORY},
    "concept": {"description": lrm.SCOPE_NOTE},
    "work": {"abstract": lrm.SUMMARY, "genre": lrm.WORK_CATEGORY},
    "expression": {"abstract": lrm.SUMMARY},
    "manifestation": {"alternativeHeadline": lrm.OTHER_TITLE_INFORMATION, "materialExtent": lrm.EXTENT},
}
_TYPED = {
    "place": {"latitude": lrm.LATITUDE, "longitude": lrm.LONGITUDE},
    "person": {"birthDate": lrm.BIRTH_DATE, "deathDate": lrm.DEATH_DATE},
    "body": {"foundingDate": lrm.ESTABLISHED, "dissolutionDate": lrm.TERMINATED},
    "work": {"dateCreated": lrm.WORK_DATE},
    "manifestation": {
        "datePublished": lrm.PUBLICATION_DATE,
        "dateCreated": lrm.PRODUCTION_DATE,
        "copyrightYear": lrm.COPYRIGHT_DATE,
    },
}
_LINKS = {
    "person": {"memberOf": lrm.MEMBER_OF},
    "body": {"parentOrganization": lrm.PART_OF_BODY},
    "place": {"containedInPlace": lrm.PART_OF_PLACE},
    "work": {"about": lrm.SUBJECT, "isBasedOn": lrm.TRANSFORMS, "isPartOf": lrm.PART_OF_WORK},
    "expression": {"exampleOfWork": lrm.REALIZES, "isBasedOn": lrm.DERIVES_FROM},
    "manifestation": {"isPartOf": lrm.PART_OF},
}
# There may be thousands of these, so they are linked to without being looked up.
_ADDRESSES = {
    "work": {"workExample": lrm.REALIZED_THROUGH, "hasPart": lrm.WORK_PART},
    "expression": {"workExample": lrm.EMBODIED_IN},
    "manifestation": {"hasPart": lrm.PART, "url": lrm.ONLINE_AT, "thumbnailUrl": lrm.THUMBNAIL},
}


def introduce(thing: Thing, out: Restatement) -> None:
    out.is_a(thing.term, f"schema:{_CLASSES.get(thing.kind, 'CreativeWork')}")
    out.add(thing.term, "schema:name", [thing.label])


def describe(thing: Thing, out: Restatement) -> None:
    term, kind = thing.term, thing.kind
    if kind == "manifestation":
        _describe_edition(Edition(thing), out)
    else:
        introduce(thing, out)
    if kind in ("work", "expression"):
        _credit(term, credits(thing), "CreativeWork", out)
        out.add(term, "schema:inLanguage", map(literal, language_tags(language_codes(thing))))
    out.add(term, "schema:alternateName", thing.literals(lrm.ALT_LABEL, lrm.PARALLEL_TITLE, lrm.VARIANT_TITLE))
    for name, predicate in _TEXTS.get(kind, {}).items():
        out.add(term, f"schema:{name}", thing.literals(predicate))
    for name, predicate in _TYPED.get(kind, {}).items():
        out.add(term, f"schema:{name}", plain(thing.typed(predicate)))
    for name, predicate in _LINKS.get(kind, {}).items():
        out.link(term, f"schema:{name}", thing.things(predicate))
    for name, predicate in _ADDRESSES.get(kind, {}).items():
        out.add(term, f"schema:{name}", thing.links(predicate))
    out.add(term, "schema:sameAs", thing.links(SAME_AS, lrm.EXACT_MATCH))
    out.add(term, "schema:mainEntityOfPage", [f"<{thing.document}>"])


def _class_of(edition: Edition) -> str:
    form = edition.form
    if edition.is_a("serial"):
        if edition.is_a("newspaper"):
            return "Newspaper"
        return "Periodical" if form == "text" and not edition.is_a("monographic series") else "CreativeWorkSeries"
    if form == "text":
        return "Book" if edition.is_a("monograph") else "Article" if edition.is_a("component part") else "CreativeWork"
    if form == "music":
        return "MusicAlbum" if edition.is_a("monograph") else "MusicRecording"
    return _BY_FORM.get(form, "CreativeWork")


def _describe_edition(edition: Edition, out: Restatement) -> None:
    thing, class_name = edition.manifestation, _class_of(edition)
    term = thing.term
    out.is_a(term, f"schema:{class_name}")
    out.add(term, "schema:name", [thing.label])
    found = edition.credits()
    _credit(term, found, class_name, out)
    if not any(PUBLISHER in each.relators for each in found):
        out.add(term, "schema:publisher", thing.literals(lrm.PUBLISHER_NAME))
    if class_name == "Book":
        out.add(term, "schema:isbn", map(literal, numbers(thing, "ISBN")))
        out.add(term, "schema:bookEdition", thing.literals(lrm.EDITION))
    elif edition.is_a("serial"):
        out.add(term, "schema:issn", map(literal, numbers(thing, "ISSN")))
    elif class_name == "Article":
        out.add(term, "schema:pagination", thing.literals(lrm.PAGES))
    out.add(term, "schema:identifier", thing.literals(lrm.IDENTIFIER))
    out.add(term, "schema:inLanguage", map(literal, language_tags(edition.languages)))
    out.add(term, "schema:abstract", thing.literals(lrm.SUMMARY))
    out.add(term, "schema:genre", edition.genres)
    out.link(term, "schema:about", edition.subjects)
    out.link(term, "schema:exampleOfWork", [*edition.works, *edition.expressions])


def _credit(subject: str, found: list[Credit], class_name: str, out: Restatement) -> None:
    for agent, relators, creates_work in found:
        roles = [
            role
            for role, only_of in (_ROLES[each] for each in relators if each in _ROLES)
            if only_of in ("", class_name) and (agent.kind == "person" or role not in _OF_PERSONS)
        ]
        for role in roles or ["creator" if creates_work else "contributor"]:
            out.link(subject, f"schema:{role}", [agent])
