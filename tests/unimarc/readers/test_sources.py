import bz2
import gzip
import io
import lzma
import pickle
import sys
import tarfile
import zipfile
from types import SimpleNamespace

import pytest

from tests.notation import marcxml
from tests.unimarc.samples import BOOK_FIELDS, BOOKS, BOOKS_TEXT, fields, iso, numbers, raws, readings
from unimarc.errors import InputError
from unimarc.readers.raw import MAX_RECORD_BYTES
from unimarc.reading import NoRecordsError, ReadOptions, input_size, read, scan

DATA = b"".join(map(iso, BOOKS))


def zipped(members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return out.getvalue()


def tarred(data):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w:gz") as archive:
        member = tarfile.TarInfo("./books")
        member.size = len(data)
        archive.addfile(member, io.BytesIO(data))
    return out.getvalue()


PACKED = {
    "plain": DATA,
    "gzip": gzip.compress(DATA),
    "bzip2": bz2.compress(DATA),
    "xz": lzma.compress(DATA, preset=0),
    "zip": zipped({"a/books": DATA}),
    "gzip in zip": zipped({"books.gz": gzip.compress(DATA)}),
    "tar": tarred(DATA),
}


@pytest.mark.parametrize("packing", PACKED)
def test_packed_files_and_standard_input(packing, monkeypatch):
    assert fields(PACKED[packing]) == BOOK_FIELDS
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=io.BytesIO(PACKED[packing])))
    assert [each.fields for each in read(["-"])] == BOOK_FIELDS
    assert input_size(["-"]) is None


def test_folders_report_what_they_skip_and_their_progress(tmp_path):
    files = {"b.zip": zipped({"x": DATA, "__MACOSX/._x": "x", "README": "Read me"}), "a": DATA, ".DS_Store": b"\0"}
    for name, data in (files | {"list.csv": b"100,200\n300,400\n", "none.xml": b"<collection/>", "empty": b""}).items():
        (tmp_path / name).write_bytes(data)
    skipped, steps = [], []
    found = list(scan([tmp_path], ReadOptions(), steps.append, skipped=skipped.append))
    assert [(raw.file, raw.number) for raw in found[2:4]] == [(f"{tmp_path / 'a'}", 3), (f"{tmp_path / 'b.zip'}/x", 1)]
    assert len(skipped) == 6
    assert sum(steps) == input_size([tmp_path])
    assert pickle.loads(pickle.dumps(found)) == found


def test_records_that_were_set_aside_are_read_only_if_named(tmp_path):
    for name in ("books", "earlier.rejects"):
        (tmp_path / name).write_bytes(DATA)
    skipped = []
    assert {raw.file for raw in scan([tmp_path], skipped=skipped.append)} == {str(tmp_path / "books")}
    assert "set aside" in skipped[0]
    assert len(list(scan([tmp_path / "earlier.rejects"]))) == 3


def test_a_folder_without_records(tmp_path):
    (tmp_path / "README").write_text("Read me")
    with pytest.raises(InputError, match="holds no files of MARC records"):
        list(scan([tmp_path]))
    (tmp_path / "answer.xml").write_text("<collection/>")
    with pytest.raises(NoRecordsError):
        list(scan([tmp_path]))


def test_a_missing_file_is_found_before_any_is_read(tmp_path):
    (tmp_path / "books").write_bytes(DATA)
    with pytest.raises(InputError, match="gone: no such file"):
        next(scan([tmp_path / "books", tmp_path / "gone"]))


def packed_often():
    data = DATA
    for _ in range(5):
        data = gzip.compress(data)
    return data


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf\r\n", "is empty"),
        (b"title,author\nLa Chute,Camus\n", "holds no MARC records"),
        (b"%PDF-1.4\n" + bytes(range(256)), "holds no MARC records"),
        (b'{"name": "x"}', "holds no MARC records"),
        (PACKED["gzip"][:-12], "damaged or incomplete archive"),
        (PACKED["zip"][:-30], "damaged or incomplete archive"),
        (packed_often(), "packed more than 4 times"),
    ],
)
def test_refusals_take_one_line(data, cause):
    with pytest.raises(InputError, match=f"^[^\n]*export.*{cause}.*; [^\n]+$"):
        raws(data)


def test_an_archive_that_expands_too_far():
    with pytest.raises(InputError, match="expands to more than 500 times"):
        raws(gzip.compress(gzip.compress(DATA + b"\n" * 2**20) + gzip.compress(b"\n" * 2**20) * 200))


@pytest.mark.parametrize("data", [DATA, marcxml(BOOKS_TEXT).encode()], ids=["iso2709", "xml"])
def test_a_record_past_the_limit_is_rejected_and_the_file_goes_on(data):
    found = readings(data.replace(b"La Chute", b"x" * MAX_RECORD_BYTES))
    assert "limit of 8 MiB" in found[1].reason
    assert [each.record.control("001") for each in found if each.record] == ["B1", "B3"]


def test_records_far_apart():
    assert numbers(marcxml(BOOKS_TEXT).replace("\n<record>", " " * 6_500_000 + "<record>")) == ["B1", "B2", "B3"]


@pytest.mark.parametrize("name", ["klingon", "rot13", "cp037", "unicode_escape", "\0"])
def test_an_unknown_character_set(name):
    with pytest.raises(InputError, match="unknown character set"):
        raws(DATA, encoding=name)
