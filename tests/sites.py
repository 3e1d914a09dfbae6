"""A site to load briefly written records into, and to ask about."""

from itertools import count

import pyoxigraph as ox

import unilod
from mapping.terms import prefixes
from publisher.files import STORE
from publisher.site import reading
from tests.notation import marcxml

BASE = "https://data.example.org/"


class Library:
    def __init__(self, folder, name="site"):
        self.path = folder / name
        self._files = (folder / f"{name}-{n}.xml" for n in count())

    def file(self, text):
        path = next(self._files)
        path.write_text(marcxml(text), encoding="utf-8")
        return path

    def load(self, *texts, **options):
        return unilod.load(self.path, [self.file(text) for text in texts], **{"base_uri": BASE, "jobs": 1, **options})

    def configure(self, text):
        self.path.mkdir(exist_ok=True)
        (self.path / "unilod.toml").write_text(f'base_uri = "{BASE}"\n{text}', encoding="utf-8")

    def dump(self):
        with reading(self.path) as site:
            return b"".join(triples for _, triples in site.each_document()).decode()

    def store(self):
        with reading(self.path) as site:
            return ox.Store.read_only(str(site.folder / STORE))

    def says(self, pattern):
        """Whether the store matches a SPARQL pattern, whose relative IRIs are under the base."""
        return bool(self.store().query(f"ASK {{ {pattern} }}", base_iri=BASE, prefixes=prefixes(BASE)))

    def answer(self, path):
        """200; or 301 and where to; or 410 and the successors; or 404."""
        with reading(self.path) as site:
            document = site.at(path)
            if not document:
                return 404
            end = site.destination(document)
            if end.state == "gone":
                return 410, [each.path for each in site.successors(end)]
            return 200 if end.path == path else (301, end.path)

    def work_of(self, key, level="work"):
        with reading(self.path) as site:
            (found,) = site.db.execute(
                f"SELECT key FROM document WHERE id IN (SELECT {level} FROM placement WHERE record = ?)",
                (site.at(key).id,),
            )
            return found[0]

    def paths(self):
        with reading(self.path) as site:
            return {document.path for document, _ in site.each_document()}


def book(number, title, author="$3A1$aCamus$bAlbert", more=""):
    return f"= nam {number}\n101 0# $afre\n200 1# $a{title}\n700 #1 {author}$4070\n{more}\n"


def person(number, name, more=""):
    return f"= nx#a {number}\n152 ## $aRules\n200 #1 {name}\n{more}\n"
