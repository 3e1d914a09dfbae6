"""Catalogues to measure with: a seeded synthetic one of any size, and real records multiplied.

python -m bench.catalogue OUT.mrc RECORDS
"""

import random
import sys
from collections.abc import Iterator
from itertools import count, islice
from pathlib import Path

from stdnum import ean
from stdnum.iso7064 import mod_11_2

from unimarc.reading import read
from unimarc.record import Field, Record
from unimarc.writers import iso2709

SYLLABLES = [c + v for c in "bdgjklmnprstvšžč" for v in ("a", "e", "i", "o", "u", "ė", "é", "ar", "en", "is", "ou")]
GENERIC_TITLES = ("Poèmes", "Œuvres complètes", "Lettres", "Rapport annuel", "Carte topographique", "Contes")
LANGUAGES = ("fre", "fre", "fre", "eng", "lit", "ger", "por")
SOURCE = Field("801", " 0", [("a", "FR"), ("b", "BENCH"), ("c", "20200101")])


def field(tag: str, indicators: str, *pairs: str) -> Field:
    return Field(tag, indicators, [(pair[0], pair[1:]) for pair in pairs])


def word(number: int) -> str:
    """A different word for each number."""
    number, text = number + len(SYLLABLES), ""
    while number:
        number, place = divmod(number, len(SYLLABLES))
        text += SYLLABLES[place]
    return text


class Synthetic:
    """One record in five is an authority. Authors, subjects, words and reissues follow power laws."""

    def __init__(self, size: int, seed: int = 1) -> None:
        self.size = size
        self.seed = seed
        self.persons = max(size * 17 // 100, 1)
        self.topics = max(size * 3 // 100, 1)
        self.books = size - self.persons - self.topics

    def __iter__(self) -> Iterator[Record]:
        yield from map(self.person, range(self.persons))
        yield from map(self.topic, range(self.topics))
        yield from map(self.book, range(self.books))

    def delta(self, size: int) -> Iterator[Record]:
        """A night's work: mostly new and corrected books, a few corrected authorities and deletions."""
        chance = self._chance(0, 0)
        for n, number in enumerate(chance.sample(range(self.books), size)):
            if n % 20 == 0:
                yield Record("00000dam  2200000   450 ", [Field("001", data=f"B{number}")])
                continue
            record = (
                self.person(number % self.persons) if n % 20 == 1 else self.book(number if n % 2 else self.books + n)
            )
            record.fields[1].data = "20300101000000.0"
            record.fields.insert(-1, field("300", "0 " if record.kind == "authority" else "  ", "aNotice corrigée"))
            yield record

    def _chance(self, kind: int, number: int) -> random.Random:
        return random.Random((self.seed << 40) + (kind << 36) + number)

    @staticmethod
    def _skewed(chance: random.Random, limit: int, power: float) -> int:
        return int(limit * chance.random() ** power)

    def _words(self, chance: random.Random, fewest: int, most: int) -> str:
        return " ".join(word(self._skewed(chance, 60_000, 3)) for _ in range(chance.randint(fewest, most))).capitalize()

    def _name(self, number: int) -> tuple[str, ...]:
        born = 1800 + number * 37 % 190
        dates = f"f{born}-{born + 40 + number % 45}" if born < 1930 else f"f{born}-...."
        return "a" + word(number // 3 + 999).title(), "b" + word(number * 7919 % 1500).title(), dates

    def _agent(self, tag: str, number: int, relator: str) -> Field:
        # One heading in ten has no number; numbers past the authority file give stubs.
        link = (f"3P{number}",) if number % 10 != 9 else ()
        return field(tag, " 1", *link, *self._name(number), "4" + relator)

    def _authority(self, number: str, kind: str, fields: list[Field]) -> Record:
        head = [Field("001", data=number), Field("005", data="20200101000000.0")]
        coded = [field("100", "  ", "a20200101afrey50      ba0"), field("152", "  ", "aAFNOR")]
        return Record(
            f"00000nx  {kind}2200000   450 ", [*head, *sorted(coded + fields, key=lambda f: f.tag), SOURCE], "authority"
        )

    def person(self, number: int) -> Record:
        chance, name, isni = self._chance(1, number), self._name(number), f"{number + 1:015}"
        fields = [field("101", "  ", "afre"), field("102", "  ", "aFR"), field("200", " 1", *name)]
        fields += [field("400", " 1", name[0], "b" + self._words(chance, 1, 2)) for _ in range(chance.randrange(3))]
        if number % 2:
            fields.append(field("010", "  ", "a" + isni + mod_11_2.calc_check_digit(isni)))
            fields.append(field("340", "  ", "a" + self._words(chance, 5, 20)))
        return self._authority(f"P{number}", "a", fields)

    def topic(self, number: int) -> Record:
        fields = [
            field("250", "  ", "a" + word(number).title()),
            field("450", "  ", f"a{word(number).title()} {word(7)}"),
        ]
        if number:
            fields.append(field("550", "  ", f"3T{number // 8}", "5g", "a" + word(number // 8).title()))
        return self._authority(f"T{number}", "j", fields)

    def book(self, number: int) -> Record:
        chance = self._chance(2, number)
        reissue = chance.random() < 0.25
        work = self._chance(3, self._skewed(chance, number, 2) if reissue else number)
        author = self._skewed(work, self.persons * 5 // 4, 3)
        title = work.choice(GENERIC_TITLES) if work.random() < 0.02 else self._words(work, 2, 6)
        language, year = work.choice(LANGUAGES), chance.randint(1950, 2024)
        topics = {self._skewed(work, self.topics, 4) for _ in range(work.randrange(4))}
        isbn, series = f"9782{number:08}", self._skewed(chance, 2000, 2)
        fields = [
            Field("001", data=f"B{number}"),
            Field("005", data="20200101000000.0"),
            field("010", "  ", "a" + isbn + ean.calc_check_digit(isbn), "bbr.", f"d{chance.randint(5, 60)} EUR"),
            field("100", "  ", f"a20200101d{year}    m  y0frey50      ba"),
            field("102", "  ", "aFR"),
            field("105", "  ", "ay   z   000ay"),
            field("210", "  ", "a" + word(series % 60).title(), "cÉditions " + word(series).title(), f"d{year}"),
            field("215", "  ", f"a1 vol. ({chance.randint(40, 900)} p.)", "cill.", f"d{chance.randint(17, 30)} cm"),
            *(field("606", "  ", f"3T{topic}", "a" + word(topic).title(), "2rameau") for topic in sorted(topics)),
            field("676", "  ", f"a{work.randint(100, 999)}.{work.randint(1, 99)}"),
            self._agent("700", author, "070"),
            SOURCE,
            field("995", "  ", "bMAIN", f"f{number:012}", f"k{work.randint(100, 999)} {title[:3].upper()}"),
        ]
        if reissue and chance.random() < 0.3:
            fields.append(field("454", " 1", "t" + title))
            fields.append(field("101", "1 ", "a" + ("spa" if number % 2 else "ita"), "c" + language))
            fields.append(self._agent("702", self._skewed(chance, self.persons, 2), "730"))
            title = self._words(chance, 2, 6)
        else:
            fields.append(field("101", "0 ", "a" + language))
        surname, forename, _ = self._name(author)
        subtitle = ("e" + self._words(work, 2, 8),) if work.random() < 0.4 else ()
        fields.append(field("200", "1 ", "a" + title, *subtitle, f"f{forename[1:]} {surname[1:]}"))
        if chance.random() < 0.35:
            fields.append(field("225", "2 ", "aCollection " + word(series), f"v{number % 500}"))
            fields.append(field("410", " 0", f"0S{series}", "tCollection " + word(series), f"v{number % 500}"))
        if chance.random() < 0.5:
            fields.append(field("300", "  ", "a" + self._words(chance, 4, 14)))
        if chance.random() < 0.5:
            fields.append(field("330", "  ", "a" + self._words(chance, 30, 90)))
        return Record("00000nam  2200000   450 ", sorted(fields, key=lambda each: each.tag))


def multiplied(files: list[Path], size: int) -> Iterator[Record]:
    """Real records over and over, each copy with its own numbers, titles and names."""
    originals = list(read(files))

    def copy(record: Record, mark: str) -> Record:
        fields = []
        for each in record.fields:
            named = each.tag in ("200", "500", "454") or each.tag[0] == "7"
            subfields = [
                (code, value + mark if code in "039" else f"{value} {mark}" if named and code in "at" else value)
                for code, value in each.subfields
            ]
            if each.tag != "003":
                fields.append(
                    Field(
                        each.tag, each.indicators, subfields, f"{each.data}{mark}" if each.tag == "001" else each.data
                    )
                )
        return Record(record.label, fields, record.kind)

    return islice((copy(record, word(n)) for n in count() for record in originals), size)


def written(path: Path, records: Iterator[Record]) -> Path:
    """The records in ISO 2709, unless an earlier run has left them."""
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = path.with_suffix(".partial")
        with partial.open("wb") as file:
            file.writelines(map(iso2709, records))
        partial.replace(path)
    return path


if __name__ == "__main__":
    written(Path(sys.argv[1]), iter(Synthetic(int(sys.argv[2]))))
