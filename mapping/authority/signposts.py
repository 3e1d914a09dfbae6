"""Reference and explanatory records. They describe no entity, so what they say is said of the document."""

from mapping.authority.context import cataloguing_language
from mapping.authority.notes import note_text
from mapping.document import SEE_ALSO
from mapping.draft import Draft
from mapping.headings import ANY_KIND, Heading, read_heading, reference
from mapping.languages import language_tag
from mapping.terms import LABEL, THIS_DOCUMENT, term
from unimarc.record import Record

_COMMENT = term("rdfs:comment", "comment")


def is_signpost(record: Record) -> bool:
    """Label/6 tells; where it is blank or wrong, 100 $a/8 does."""
    kind = record.label[6:7]
    return kind in ("y", "z") or (kind != "x" and record.value("100")[8:9] == "x")


def describe_signpost(draft: Draft, heading: Heading) -> None:
    draft.own.text(LABEL, heading.identity.label, heading.identity.language, THIS_DOCUMENT)
    language = language_tag(cataloguing_language(draft.record))
    for field in draft.record.fields:
        if field.tag in ("300", "305", "310", "320", "330"):
            draft.own.text(_COMMENT, note_text(field), language, THIS_DOCUMENT)
        elif field.tag[:1] == "5" and (related := read_heading(field, True)):
            target = draft.refer(reference(related, draft.options, also=ANY_KIND), field.tag, SEE_ALSO)
            draft.own.add(SEE_ALSO, target, THIS_DOCUMENT)
