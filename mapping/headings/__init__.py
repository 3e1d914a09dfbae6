"""Headings of both formats: what they name, and the links that they make."""

from mapping.headings.forms import form_of
from mapping.headings.model import Heading, record_number
from mapping.headings.reading import read_heading
from mapping.headings.references import AGENTS, ANY_KIND, reference, subject_references

__all__ = [
    "AGENTS",
    "ANY_KIND",
    "Heading",
    "form_of",
    "read_heading",
    "record_number",
    "reference",
    "subject_references",
]
