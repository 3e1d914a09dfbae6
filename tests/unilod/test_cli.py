"""The commands as a user runs them: streams, messages and exit statuses."""

import json
import os
import subprocess
import sys

import pytest

from tests.notation import records
from tests.sites import BASE, Library, book
from unimarc.writers import iso2709


def unilod(*arguments, **options):
    run = subprocess.run([sys.executable, "-m", "unilod", *map(str, arguments)], capture_output=True, **options)
    assert b"Traceback" not in run.stderr
    return run.returncode, run.stdout.decode(), run.stderr.decode()


def test_help_imports_no_store_web_or_shacl_library():
    _, shown, imports = unilod("--help", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in imports.splitlines()}
    assert "load" in shown
    assert "click" in imported
    assert not imported & {"pyoxigraph", "rdflib", "pyshacl", "flask", "werkzeug", "gunicorn", "lxml", "httpx"}


def test_convert_reads_stdin_and_keeps_data_and_messages_apart():
    (record,) = records(book("B1", "Noces à Tipasa"))
    status, data, messages = unilod("convert", "-", "--base-uri", BASE, input=iso2709(record))
    assert status == 0
    assert all(line.startswith(f"<{BASE}") for line in data.splitlines())
    assert "Noces à Tipasa" in data
    assert "1 read: 1 published" in messages
    assert f"Triples    {len(data.splitlines())}\n" in messages


def test_a_rejected_record_gives_status_1_and_the_rest_is_published(library, tmp_path):
    good, torn = map(iso2709, records(book("B1", "Noces") + book("B2", "Caligula")))
    (tmp_path / "export.mrc").write_bytes(good + torn[:70])
    status, _, messages = unilod("load", library.path, tmp_path / "export.mrc")
    assert status == 1
    assert f"export.mrc, record 2 at byte {len(good)}" in messages
    assert f"unilod serve {library.path}" in messages
    assert library.answer("bib/B1") == 200


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["load", "site", "missing.mrc"], "missing.mrc"),
        (["load", "site", "empty.mrc"], "empty"),
        (["convert", "notes.txt"], "notes.txt"),
        (["load", "notes.txt", "empty.mrc"], "folder first"),
        (["load", "site", "empty.mrc", "--source", "a/b"], "can't name a source"),
        (["releases", "site"], "not a unilod site"),
        (["restore", "notes.txt", "site"], "notes.txt"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(tmp_path, arguments, cause):
    (tmp_path / "empty.mrc").touch()
    (tmp_path / "notes.txt").write_text("Remember to export the catalogue.\n")
    status, data, messages = unilod(*arguments, cwd=tmp_path)
    assert (status, data, messages.count("\n")) == (2, "", 1)
    assert cause in messages
    assert not (tmp_path / "site").exists()


def test_decisions_are_listed_and_carried_to_another_site(library, tmp_path):
    other = Library(tmp_path, "other")
    for each in (library, other):
        each.load(book("B1", "La peste") + book("B2", "Maras"))
    assert "Decision 1" in unilod("merge", library.path, "bib/B1", "bib/B2", "--note", "=a translation")[2]
    assert ",'=a translation" in unilod("decisions", library.path, "--format", "csv")[1]
    (tmp_path / "decisions.json").write_text(unilod("decisions", library.path, "--format", "json")[1])
    unilod("decisions", other.path, "--import", tmp_path / "decisions.json")
    assert other.work_of("bib/B1") == other.work_of("bib/B2")
    assert unilod("rollback", other.path)[0] == 0
    listed = json.loads(unilod("releases", other.path, "--format", "json")[1])
    assert [each["action"] for each in listed] == ["load", "import decisions", "rollback to 1"]


def test_init_writes_settings_that_the_first_load_follows(library):
    assert unilod("init", library.path, "--base-uri", "https://own.example")[0] == 0
    library.load(book("B1", "Noces"), base_uri=None)
    assert "<https://own.example/bib/B1#about>" in library.dump()
