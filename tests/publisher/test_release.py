import shutil
import sqlite3
from contextlib import closing

import filelock
import pytest

import unilod
from publisher import derivation, workers
from publisher.site import Site
from tests.sites import BASE, Library, book, person


def alter(library, sql):
    with closing(sqlite3.connect(library.path / "catalogue.sqlite", isolation_level=None)) as db:
        db.execute(sql)


@pytest.mark.parametrize("content", [None, b"", b"title,author\nNoces,Camus\n"])
def test_a_bad_file_leaves_a_site_as_it_was_and_makes_none(library, tmp_path, content):
    bad = tmp_path / "bad.mrc"
    if content is not None:
        bad.write_bytes(content)
    files = [library.file(book("B2", "Caligula")), bad]
    with pytest.raises(unilod.InputError, match=r"bad\.mrc"):
        unilod.load(library.path, files)
    assert not library.path.exists()
    library.load(book("B1", "Noces"))
    before = library.dump()
    with pytest.raises(unilod.InputError):
        unilod.load(library.path, files)
    assert library.dump() == before


def test_a_second_writer_is_told_that_the_site_is_busy(library):
    library.load(book("B1", "Noces"))
    with filelock.FileLock(library.path / ".lock"), pytest.raises(unilod.UnilodError, match="busy"):
        library.load(book("B2", "Caligula"))


def test_a_newer_format_is_refused(library):
    library.load(book("B1", "Noces"))
    alter(library, "PRAGMA user_version = 99")
    for job in (lambda: library.load(book("B2", "Caligula")), library.dump):
        with pytest.raises(unilod.UnilodError, match=r"format version 99.*Upgrade"):
            job()


def test_a_change_of_base_uri_must_be_asked_for(library):
    library.load(book("B1", "Noces"))
    before = library.dump()
    with pytest.raises(unilod.UnilodError, match="--change-base-uri"):
        library.load(book("B1", "Noces"), base_uri="https://new.example/lod/")
    unilod.rebuild(library.path, base_uri="https://new.example/lod", change_base_uri=True)
    assert library.dump() == before.replace(BASE, "https://new.example/lod/")
    assert len(library.store()) == before.count("\n")
    assert "https://new.example/lod/" in (library.path / "unilod.toml").read_text()


def test_a_snapshot_stays_in_its_release(library):
    library.load(book("B1", "Noces"))
    site = Site(library.path)
    with site.read() as before:
        library.load("= dam B1")
        assert b"Noces" in before.triples(before.at("bib/B1"))
    with site.read() as after:
        assert (after.number, after.at("bib/B1").state) == (2, "gone")


def test_changed_settings_reach_old_records_with_the_same_uris(library):
    library.load(book("B1", "Alpha", more="300 ## $aA delicate note") + book("B2", "Beta"))
    library.load(book("B1", "Omega", more="300 ## $aA delicate note"))
    paths = library.paths()
    library.configure('[mapping]\nprivate = ["300"]')
    library.load(book("B2", "Beta"))
    assert "delicate" not in library.dump()
    assert library.paths() == paths


def test_another_version_of_unilod_derives_everything_again(library, monkeypatch):
    library.load(book("B1", "Noces"))
    before = library.dump()
    alter(library, "DELETE FROM reference")
    monkeypatch.setattr(derivation, "code_digest", lambda: b"another version")
    assert library.load(book("B1", "Noces")).release == 2
    assert library.dump() == before


def test_a_profile_is_kept_for_its_source(library):
    library.load(book("B1", "Noces"), profile="bnf")
    library.load(book("B1", "Noces"), profile="koha", source="branch")
    library.load(book("B2", "Caligula"))
    with Site(library.path).read() as site:
        assert [site.settings.mapping_for(source).profiles for source in ("", "branch")] == [("bnf",), ("koha",)]


def test_old_releases_are_pruned(library):
    library.configure("[releases]\nkeep = 2")
    for title in ("One", "Two", "Three", "Four"):
        library.load(book("B1", title))
    assert [folder.name for folder in sorted((library.path / "releases").iterdir())] == ["000003", "000004"]
    with pytest.raises(unilod.UnilodError, match="Choose from 3 to 3"):
        unilod.rollback(library.path, 2)
    unilod.rollback(library.path, 3)
    assert "Three" in library.dump()


def test_a_backup_restores_the_same_site(library, tmp_path):
    library.configure('title = "Kept"')
    library.load(book("B1", "Alpha") + book("B2", "Beta"))
    beta = library.work_of("bib/B2")
    library.load(book("B2", "Alpha"))
    before, answer = library.dump(), library.answer(beta)
    assert unilod.backup(library.path, tmp_path / "backup") == 2
    shutil.rmtree(library.path)
    unilod.restore(tmp_path / "backup", library.path)
    assert (library.dump(), library.answer(beta)) == (before, answer)
    assert len(library.store()) == before.count("\n")
    assert "Kept" in (library.path / "unilod.toml").read_text()


def test_the_catalogue_alone_is_enough(library):
    library.load(book("B1", "Noces"))
    shutil.rmtree(library.path / "releases")
    (library.path / "unilod.toml").unlink()
    unilod.load(library.path, library.file(book("B2", "Caligula")))
    assert library.says("<bib/B1#about> a lrmer:E4 . <bib/B2#about> a lrmer:E4")


def test_order_and_workers_do_not_matter_and_convert_gives_the_same_triples(tmp_path, monkeypatch):
    texts = [book(f"B{n}", f"Title {n % 7}", f"$3A{n % 5}$aName{n % 5}") for n in range(30)] + [person("A1", "$aName1")]
    one, other = Library(tmp_path, "one"), Library(tmp_path, "other")
    one.load(*texts)
    monkeypatch.setattr(workers, "WORTH_STARTING", 1)
    monkeypatch.setattr("publisher.staging.BATCH", 4)
    monkeypatch.setattr("publisher.works.BATCH", 3)
    monkeypatch.setattr("publisher.assembly.BATCH", 5)
    other.load(*reversed(texts), jobs=2)
    unilod.convert(one.file("".join(texts)), tmp_path / "out.nt", base_uri=BASE, jobs=1)
    assert one.dump() == other.dump() == (tmp_path / "out.nt").read_text(encoding="utf-8")


def test_a_backup_replaces_nothing_but_a_backup(library, tmp_path):
    library.load(book("B1", "Noces"))
    for target in (library.file(book("B1", "Noces")), library.path / "releases/000001/backup"):
        with pytest.raises(unilod.UnilodError):
            unilod.backup(library.path, target)
    assert unilod.backup(library.path, tmp_path / "backup") == unilod.backup(library.path, tmp_path / "backup") == 1
