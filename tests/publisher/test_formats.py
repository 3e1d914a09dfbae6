"""Sites stored by earlier releases. Each new format version adds a backup to formats/, and none is ever remade."""

import gzip
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import unilod
from publisher.catalogue import FORMAT_VERSION, schema
from tests.sites import BASE, book, person

FORMATS = Path(__file__).with_name("formats")


def make_history(library):
    """What every stored backup holds."""
    library.load(
        book("B1", "La peste")
        + book("B2", "Maras", more="830 ## $aA private note")
        + book("B3", "Noces")
        + person("A1", "$aCamus$bAlbert")
        + person("A2", "$aCamus$bAlbert", f"003 {BASE}ark:/1/a")
    )
    unilod.merge(library.path, ["bib/B1", "bib/B2"])
    library.load("= dam B3\n= dx#a A1\n152 ## $aRules\n835 ## $3A2")


def unpacked(version, folder):
    path = folder / "backup.sqlite"
    path.write_bytes(gzip.decompress((FORMATS / f"{version}.sqlite.gz").read_bytes()))
    return path


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_stored_site_opens_whole(library, tmp_path, version):
    unilod.restore(unpacked(version, tmp_path), library.path)
    assert library.work_of("bib/B1") == library.work_of("bib/B2") == "work/7ed5bd6aa860f9ff75a0"
    assert library.answer("work/a1aeaab1431040013cfe") == (301, "work/7ed5bd6aa860f9ff75a0")
    assert library.answer("auth/A1") == library.answer("auth/A2") == (301, "ark:/1/a")
    assert library.answer("bib/B3") == (410, [])
    unilod.export(library.path, tmp_path / "records.xml", non_public=True)
    assert "A private note" in (tmp_path / "records.xml").read_text(encoding="utf-8")
    unilod.rollback(library.path, 1)
    assert library.answer("work/a1aeaab1431040013cfe") == library.answer("bib/B3") == 200


def test_the_lasting_tables_change_only_with_the_format_version(tmp_path):
    def columns(db):
        return set(
            db.execute("SELECT m.name, c.name, c.type, c.pk FROM sqlite_master AS m, pragma_table_info(m.name) AS c")
        )

    with (
        closing(sqlite3.connect(":memory:")) as now,
        closing(sqlite3.connect(unpacked(FORMAT_VERSION, tmp_path))) as old,
    ):
        now.executescript(schema("catalogue"))
        tables = {table for table, *_ in columns(now)}
        assert columns(now) == {column for column in columns(old) if column[0] in tables}
