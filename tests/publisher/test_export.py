import csv
import gzip
import io
import subprocess
import sys

import pymarc
import pytest

import unilod
from tests.aggregation import RECORDS, triples
from tests.sites import BASE, Library, book
from unimarc.reading import read

HOLDINGS = "= nxa H1\n004 B1\n070 ## $aSECRET2\n252 ## $aHL$jF STO 2$mSECRET0000002"


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("export"))
    library.load(RECORDS, HOLDINGS)
    return library


def exported(library, **options):
    out = io.BytesIO()
    unilod.export(library.path, out, **options)
    return out.getvalue()


def run(*arguments):
    return subprocess.run([sys.executable, "-m", "unilod", *map(str, arguments)], capture_output=True, text=True)


@pytest.mark.parametrize("suffix", ["nt", "nq", "ttl", "rdf", "jsonld", "jsonl"])
def test_the_suffix_picks_the_syntax_and_all_hold_the_same_graph(library, tmp_path, suffix):
    result = unilod.export(library.path, tmp_path / f"all.{suffix}.gz")
    found = triples(gzip.decompress((tmp_path / f"all.{suffix}.gz").read_bytes()), suffix)
    assert found == triples(library.dump())
    assert result.triples == len(found)


def test_the_kinds_add_up_to_the_whole(library):
    kinds = ["work", "expression", "manifestation", "agent", "place", "concept", "reference"]
    parts = [exported(library, kind=kind).splitlines() for kind in kinds]
    assert all(parts)
    assert sorted(line for part in parts for line in part) == sorted(exported(library).splitlines())


@pytest.mark.parametrize(
    "options", [{"format": "ttl"}, {"view": "bibframe"}, {"view": "edm", "format": "zip"}, {"format": "mrc"}]
)
def test_convert_gives_the_same_bytes_as_load_and_export(library, options):
    out = io.BytesIO()
    unilod.convert([library.file(HOLDINGS), library.file(RECORDS)], out, base_uri=BASE, jobs=1, **options)
    assert out.getvalue() == exported(library, **options)


@pytest.mark.parametrize(
    "options",
    [{"format": each} for each in ("mrc", "marcxml", "marcxchange", "json", "lines")]
    + [{"view": each} for each in ("lrm", "schema", "bibframe", "edm", "dc")],
)
def test_nothing_that_is_not_public_is_written_by_default(library, options):
    written = exported(library, **options)
    assert b"Dracula" in written
    assert b"SECRET" not in written


def fields(path):
    return {each.control("001"): each.fields for each in read([path])}


@pytest.mark.parametrize("suffix", ["mrc", "xml", "marcxchange", "json", "mrk"])
def test_a_library_takes_all_its_records_back_whole(library, tmp_path, suffix):
    result = unilod.export(library.path, tmp_path / f"all.{suffix}", non_public=True)
    assert fields(tmp_path / f"all.{suffix}") == fields(library.file(RECORDS + HOLDINGS))
    assert result.written == 13


def test_holdings_are_not_left_out_in_silence(library):
    result = unilod.export(library.path, io.BytesIO(), format="mrc")
    assert (result.written, result.remarks["holdings-left-out"].count) == (12, 1)


def test_records_by_kind(library):
    def numbers(kind):
        return [
            each["001"].data
            for each in pymarc.parse_xml_to_array(
                io.BytesIO(exported(library, format="xml", kind=kind, non_public=True))
            )
        ]

    assert numbers("authority") == ["A1", "A2", "G1", "R1", "S1"]
    assert numbers(["person", "holdings"]) == ["A1", "H1"]


def test_uris_go_into_003_and_the_records_then_load_to_the_same_uris(library, tmp_path):
    unilod.export(library.path, tmp_path / "back.mrc", write_uris=True, non_public=True)
    back = fields(tmp_path / "back.mrc")
    assert [(each.tag, each.data or each.first("a")) for each in back["A1"][1:4]] == [
        ("003", f"{BASE}auth/A1"),
        ("010", "0000000121012885"),
        ("033", "http://catalogue.bnf.fr/ark:/12148/cb119115538"),
    ]
    assert "003" not in [each.tag for each in back["H1"]]
    again = Library(tmp_path)
    unilod.load(again.path, tmp_path / "back.mrc", base_uri=BASE, jobs=1)
    assert again.paths() == library.paths()
    assert exported(again, format="mrc", write_uris=True, non_public=True) == (tmp_path / "back.mrc").read_bytes()


def test_a_record_too_long_for_iso_2709_is_reported_with_exit_1(tmp_path):
    library, records = Library(tmp_path), book("B1", "Short") + book("B2", "Long", more=f"330 ## $a{'word ' * 2500}")
    library.load(records)
    done = run("export", library.path, "-o", tmp_path / "out.mrc")
    assert done.returncode == 1
    assert "bib/B2" in done.stderr and "field 330" in done.stderr
    assert list(fields(tmp_path / "out.mrc")) == ["B1"]
    (row,) = csv.DictReader((tmp_path / "out.mrc.report.csv").read_text("utf-8-sig").splitlines())
    assert (row["uri"], row["rule"]) == (f"{BASE}bib/B2", "unwritable")

    summary = unilod.convert(library.file(records), tmp_path / "converted.mrc", jobs=1)
    assert (summary.published, summary.rejected) == (1, 1)

    library.load(book("B2", "Long"))
    assert unilod.export(library.path, tmp_path / "out.mrc").unwritable == 0
    assert "B2" not in (tmp_path / "out.mrc.report.csv").read_text()


@pytest.mark.parametrize(
    ("name", "options", "says"),
    [
        ("out.txt", {}, "names no format"),
        ("out", {}, "names no format"),
        ("out.gz", {}, "names no format"),
        ("out.nt", {"format": "pdf"}, "no format 'pdf'"),
        ("out.nt", {"view": "frbr"}, "no view 'frbr'"),
        ("out.mrc", {"view": "dc"}, "format of records"),
        ("out.zip", {}, "--view edm"),
        ("missing/out.nt", {}, "can't be written"),
        (".", {}, "is a folder"),
    ],
)
def test_a_bad_output_is_refused_before_anything_is_read(tmp_path, name, options, says):
    with pytest.raises(unilod.UnilodError, match=says):
        unilod.convert(tmp_path / "no-such-input.mrc", tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("options", "says"),
    [
        ({"non_public": True}, "is for records"),
        ({"kind": "book"}, "no kind 'book'"),
        ({"kind": "person", "view": "edm"}, "only: manifestation"),
        ({"accepted_only": True}, "--view edm"),
        ({"format": "mrc", "source": "branch"}, "no source 'branch'"),
    ],
)
def test_options_that_make_no_sense_are_refused(library, options, says):
    with pytest.raises(unilod.UnilodError, match=says):
        exported(library, **options)


def test_the_output_is_never_an_input_nor_part_of_the_site(library, tmp_path):
    records = tmp_path / "records.xml"
    records.write_bytes(before := library.file(RECORDS).read_bytes())
    (tmp_path / "other.nt").symlink_to(records)
    for files, out in [(records, records), (tmp_path, records), (records, tmp_path / "other.nt")]:
        with pytest.raises(unilod.UnilodError, match="among the files to read"):
            unilod.convert(files, out)
    assert records.read_bytes() == before
    with pytest.raises(unilod.UnilodError, match="belongs to the site"):
        unilod.export(library.path, library.path / "catalogue.sqlite", format="nt")


def test_data_goes_to_standard_output_and_messages_to_standard_error(library):
    done = run("export", library.path)
    assert (done.returncode, done.stdout) == (0, library.dump())
    assert f"{done.stdout.count(chr(10))} triples" in done.stderr
