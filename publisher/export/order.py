"""What is to be exported. It is checked in full before anything is read or written."""

from dataclasses import dataclass
from pathlib import Path

from mapping.entities import ENTITIES
from publisher.syntax import SYNTAXES
from publisher.views import VIEWS, View
from unimarc.errors import UnilodError
from unimarc.writers import RecordFormat

RECORD_FORMATS: dict[str, RecordFormat] = {
    "mrc": "iso2709",
    "xml": "marcxml",
    "marcxchange": "marcxchange",
    "json": "json",
    "mrk": "lines",
}
PACKAGE = "zip"
FORMATS = (*SYNTAXES, PACKAGE, *RECORD_FORMATS)
_OTHER_NAMES = {
    "ntriples": "nt",
    "nquads": "nq",
    "turtle": "ttl",
    "rdfxml": "rdf",
    "ndjson": "jsonl",
    "iso2709": "mrc",
    "iso": "mrc",
    "marcxml": "xml",
    "lines": "mrk",
}

ENTITY_KINDS = {kind: (kind,) for kind in ENTITIES} | {"reference": ("",), "agent": ("person", "body", "family")}
RECORD_KINDS = ("bibliographic", "authority", "holdings")


@dataclass(frozen=True)
class Order:
    format: str = "nt"
    view: View = VIEWS["lrm"]
    kinds: tuple[str, ...] = ()
    source: str | None = None
    non_public: bool = False
    write_uris: bool = False
    accepted_only: bool = False
    report: Path | None = None

    def __post_init__(self) -> None:
        for kind in self.kinds:
            if kind not in (*ENTITY_KINDS, *RECORD_KINDS):
                raise UnilodError(
                    f"There is no kind {kind!r}. Choose from {', '.join([*ENTITY_KINDS, *RECORD_KINDS])}."
                )
        if self.accepted_only and self.view.name != "edm":
            raise UnilodError("--accepted-only leaves out what Europeana would refuse. Give it with --view edm.")
        if self.format == PACKAGE and self.view.name != "edm":
            raise UnilodError("A zip file is a delivery for Europeana. Give --view edm, or end the name in .gz.")
        if self.format not in RECORD_FORMATS:
            self._check_graph()
        elif self.view.name != "lrm":
            raise UnilodError(f"The view {self.view.name} is RDF, and {self.format} is a format of records. Use ttl.")

    def _check_graph(self) -> None:
        for_records = {
            "--non-public": self.non_public,
            "--write-uris": self.write_uris,
            "--source": self.source is not None,
            **{f"--kind {kind}": kind in self.kinds for kind in RECORD_KINDS},
        }
        for option, given in for_records.items():
            if given:
                raise UnilodError(
                    f"{option} is for records, and {self.format} is RDF. Use mrc or xml, or leave it out."
                )
        if self.view.name != "lrm" and not self.entity_kinds:
            raise UnilodError(f"The view {self.view.name} describes only: {', '.join(self.view.kinds)}.")

    @property
    def entity_kinds(self) -> list[str]:
        """As the catalogue names them. In the lrm view, none stands for all."""
        asked = [each for kind in self.kinds for each in ENTITY_KINDS.get(kind, ())]
        return asked if self.view.name == "lrm" else [kind for kind in self.view.kinds if kind in asked or not asked]


def chosen_view(name: str) -> View:
    if name not in VIEWS:
        raise UnilodError(f"There is no view {name!r}. Choose from {', '.join(VIEWS)}.")
    return VIEWS[name]


def format_named(name: str) -> str | None:
    name = name.lower().replace("-", "").replace("/", "").removeprefix(".")
    return name if name in FORMATS else _OTHER_NAMES.get(name)


def suffix_of(path: Path) -> str:
    return Path(path.name.lower().removesuffix(".gz")).suffix


def chosen_format(name: str | None, out: Path | None, view: View) -> str:
    """The one named; else that of the file's suffix; else N-Triples."""
    if name:
        word, found = name, format_named(name)
        if not found:
            raise UnilodError(f"There is no format {name!r}. Choose from {', '.join(FORMATS)}.")
    elif out:
        word, found = suffix_of(out), format_named(suffix_of(out))
        if not found:
            suffixes = " ".join(f".{each}" for each in FORMATS)
            raise UnilodError(f"{out}: its suffix names no format. End it in one of {suffixes}, or give --format.")
    else:
        return "nt"
    # Aggregators take their RDF/XML in files that end in .xml.
    return "rdf" if word.lower().lstrip(".") == "xml" and view.name != "lrm" else found
