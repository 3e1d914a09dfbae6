import csv
import gzip
import json

import pytest
from click.testing import CliRunner

import unilod
from shapes.terms import PREFIXES
from tests.shapes.samples import VALID
from unilod.cli import unilod as cli

BOOK = "\n".join(line for line in VALID["book"].splitlines() if "454" not in line)
FAULTY = BOOK.replace("$aGB\n", "$auk\n")


def run(*arguments):
    return CliRunner().invoke(cli, ["validate", "--jobs", "1", *map(str, arguments)], catch_exceptions=False)


def test_the_exit_status_tells_violations_from_warnings(library):
    results = [run(library.file(text)) for text in (BOOK, f"{BOOK}\n300 ## $a", FAULTY)]
    assert [result.exit_code for result in results] == [0, 0, 1]
    assert results[0].stdout == "1 record checked: 0 violations, 0 warnings.\n"
    assert results[2].stdout.startswith("B-102-a: 1 violation in 1 record\n")


def test_the_suffix_picks_the_format(library, tmp_path):
    path = library.file(FAULTY)
    result = run(path, "-o", tmp_path / "findings.csv.gz")
    assert (result.stdout, result.stderr) == ("", "1 record checked: 1 violation in 1 record, 0 warnings.\n")
    with gzip.open(tmp_path / "findings.csv.gz", "rt", encoding="utf-8-sig") as file:
        (row,) = csv.DictReader(file)
    assert (row["record"], row["file"], row["value"]) == ("B1", str(path), "uk")


def test_records_that_are_left_out_are_findings(library, tmp_path):
    path = library.file(FAULTY.replace("005 2024", "005 2020") + BOOK)
    (tmp_path / "broken.mrc").write_bytes(b"00099nam  2200037   450 001000300000\x1e")
    report = json.loads(run(path, tmp_path / "broken.mrc", "--format", "json").stdout)
    assert report["totals"]["rules"] == {"record-unreadable": 1, "001-duplicate": 1, "B-102-a": 1}
    assert report["totals"]["records"] == 3


def test_options_add_to_the_settings_which_never_hold_a_record_back(library, tmp_path):
    head = "".join(f"@prefix {prefix}: <{iri}> . " for prefix, iri in PREFIXES.items())
    (tmp_path / "own.ttl").write_text(
        head + "<urn:my:udc> sh:targetClass bib:Record ; sh:path bib:675 ; sh:minCount 1 ."
    )
    (tmp_path / "unilod.toml").write_text('[validation]\non_violation = "fail"\nsilence = ["B-102-*"]')
    arguments = [
        "--settings",
        tmp_path / "unilod.toml",
        "--shapes",
        tmp_path / "own.ttl",
        "--silence",
        "subfield-empty",
    ]
    report = run(library.file(f"{FAULTY}\n300 ## $a"), *arguments, "--format", "turtle").stdout
    assert report.count("sh:result ") == report.count("sh:sourceShape <urn:my:udc>") == 1


def test_the_graph_of_files_and_of_a_site_is_checked(library, tmp_path):
    (tmp_path / "own.ttl").write_text("""@prefix sh: <http://www.w3.org/ns/shacl#> .
        <urn:my:none> sh:targetClass <http://iflastandards.info/ns/lrm/lrmer/E7> ; sh:in () .""")
    path = library.file(BOOK)
    assert unilod.validate(path, shapes=tmp_path / "own.ttl", jobs=1).rules == {}
    assert unilod.validate(path, shapes=tmp_path / "own.ttl", graph=True, jobs=1).rules == {"none": 1}
    library.configure('[validation]\nshapes = ["../own.ttl"]')
    library.load(FAULTY)
    assert unilod.validate(library.path, graph=True).rules == {"B-102-a": 1, "none": 1}


def test_what_would_mislead_or_destroy_is_refused(library, tmp_path):
    path = library.file(BOOK)
    library.load(BOOK)
    for arguments, options, cause in [
        ([path, path], {"format": "csv"}, "would be overwritten"),
        ([path, tmp_path / "report.xlsx"], {}, "no report has the suffix .xlsx"),
        ([path, tmp_path], {}, "can't be written"),
        ([library.path], {"profile": "libis"}, "is a site"),
        ([library.path, library.path / "unilod.toml"], {"format": "text"}, "belongs to the site"),
    ]:
        with pytest.raises(unilod.UnilodError, match=cause):
            unilod.validate(*arguments, **options)
