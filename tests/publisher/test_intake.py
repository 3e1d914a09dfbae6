import csv
from pathlib import Path

import pytest

import unilod
from tests.notation import records
from tests.sites import BASE, Library, book, person
from unimarc.writers import iso2709


def accounted(summary):
    parts = summary.published, summary.deleted, summary.held_back, summary.superseded, summary.rejected
    assert summary.read == sum(parts)
    return parts


def stamped(number, title, stamp):
    return book(number, title, more=f"005 {stamp}")


def listed(summary):
    with open(summary.rejects_file + ".csv", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_delta_adds_changes_and_deletes(library):
    library.load(book("B1", "La peste") + book("B2", "Noces"))
    summary = library.load(book("B1", "La chute") + "= dam B2\n" + book("B3", "Caligula"))
    assert (summary.added, summary.changed, summary.removed, summary.release) == (1, 1, 1, 2)
    assert accounted(summary) == (2, 1, 0, 0, 0)
    assert library.says('<bib/B1#about> rdfs:label ?l FILTER(STR(?l) = "La chute")')
    assert "La peste" not in library.dump()
    assert library.answer("bib/B2") == (410, [])


def test_the_same_files_again_change_nothing(library):
    library.load(book("B1", "La peste") + "= dam B2")
    summary = library.load(book("B1", "La peste") + "= dam B2")
    assert (summary.release, summary.added, summary.changed, summary.removed) == (None, 0, 0, 0)
    assert len(unilod.releases(library.path)) == 1


def test_an_older_005_does_not_overwrite_a_newer(library):
    library.load(stamped("B1", "Newer", "20240101000000.0"))
    summary = library.load(stamped("B1", "Older", "20230101000000.0"))
    assert accounted(summary) == (0, 0, 0, 1, 0)
    assert "Older" not in library.dump()


@pytest.mark.parametrize("stamp", ["20230101000000.0", "20240101000000.0"])
def test_of_two_records_with_one_key_the_same_one_wins_in_any_order(tmp_path, stamp):
    pair = [stamped("B1", "Alpha", "20240101000000.0"), stamped("B1", "Omega", stamp)]
    one, other = Library(tmp_path, "one"), Library(tmp_path, "other")
    summary = one.load(*pair)
    other.load(*reversed(pair))
    assert one.dump() == other.dump()
    assert accounted(summary) == (1, 0, 0, 1, 0)
    loser = "Omega" if "Alpha" in one.dump() else "Alpha"
    assert loser == "Omega" or stamp.startswith("2024")
    assert loser in Path(summary.rejects_file).read_text(encoding="utf-8")
    assert [row["outcome"] for row in listed(summary)] == ["superseded"]


def test_an_identical_duplicate_is_counted_but_not_kept(library):
    summary = library.load(book("B1", "Noces"), book("B1", "Noces"))
    assert (summary.superseded, summary.rejects_file) == (1, None)


def test_a_torn_record_is_kept_byte_for_byte_and_not_deleted_by_full(library, tmp_path):
    texts = [book(f"B{n}", f"Title {n}") for n in range(4)]
    library.load("".join(texts))
    first, second, third, _ = (iso2709(record) for record in records("".join(texts)))
    torn = third[: third.index(b"Title")]
    (tmp_path / "torn.mrc").write_bytes(first + torn + b"\x1d" + second)
    summary = unilod.load(library.path, tmp_path / "torn.mrc", full=True)
    assert accounted(summary) == (2, 0, 0, 0, 1)
    assert Path(summary.rejects_file).read_bytes() == torn + b"\x1d"
    assert listed(summary)[0]["offset"] == str(len(first))
    assert (library.answer("bib/B2"), library.answer("bib/B3")) == (200, (410, []))


def test_full_deletes_only_the_kinds_and_the_source_given(library):
    library.load(book("B1", "Noces") + book("B2", "Caligula") + person("A1", "$aCamus$bAlbert"))
    library.load(book("B2", "Lélia", "$aSand$bGeorge"), source="branch")
    assert library.load(book("B1", "Noces"), full=True).removed == 1
    assert library.answer("bib/B2") == (410, [])
    assert library.says('<auth/A1> dcterms:identifier "A1" . <bib/branch/B2#about> a lrmer:E4')


def test_a_large_removal_needs_force(library):
    texts = [person(f"A{n}", f"$aName{n}") for n in range(120)]
    library.load("".join(texts))
    with pytest.raises(unilod.UnilodError, match=r"remove 7 of the site's 120 records \(5.8%\).*--force"):
        library.load("".join(texts[7:]), full=True)
    assert "--force" in library.load("".join(texts[7:]), full=True, dry_run=True).remarks["large-removal"].example
    assert library.answer("auth/A0") == 200
    assert library.load("".join(texts[6:]), full=True).removed == 6
    assert library.load("".join(texts[60:]), full=True, force=True).removed == 54


def test_a_dry_run_only_tells(library):
    assert library.load(book("B1", "Noces"), dry_run=True).added == 1
    assert not library.path.exists()
    library.load(book("B1", "Noces") + book("B2", "Nocse"))
    before = library.dump(), sorted((library.path / "releases").iterdir())
    summary = library.load(book("B2", "Noces"), dry_run=True)
    assert (summary.changed, summary.merged, summary.release) == (1, 2, None)
    assert (library.dump(), sorted((library.path / "releases").iterdir())) == before


def test_a_deletion_that_tells_no_kind_finds_its_record_or_asks(library, tmp_path):
    library.load(book("1", "Noces") + book("2", "Caligula") + person("2", "$aSand") + person("3", "$aHugo"))
    (tmp_path / "gone.xml").write_text(
        "<collection>"
        + "".join(
            f'<record><leader>00000d    2200000   450 </leader><controlfield tag="001">{n}</controlfield></record>'
            for n in "123"
        )
        + "</collection>"
    )
    summary = unilod.load(library.path, tmp_path / "gone.xml")
    assert accounted(summary) == (0, 2, 0, 0, 1)
    assert "--kind" in listed(summary)[0]["reason"]
    assert [library.answer(path) for path in ("bib/1", "bib/2", "auth/2", "auth/3")] == [(410, []), 200, 200, (410, [])]


VALID = "= nam B1\n100 ## $a20200101d2019    m  y0frey50      ba\n101 0# $afre\n200 1# $aNoces\n801 #0 $aFR$bX\n"


def test_a_violation_can_hold_a_record_back_and_leave_its_last_version(library):
    library.configure('[validation]\non_violation = "hold"')
    library.load(VALID)
    summary = library.load(VALID.replace("200 1# $aNoces", "200 1# $eno title"))
    assert accounted(summary) == (0, 0, 1, 0, 0)
    assert "200" in listed(summary)[0]["reason"]
    assert "Noces" in library.dump()


def test_a_violation_can_fail_the_load(library):
    library.configure('[validation]\non_violation = "fail"')
    library.load(VALID)
    with pytest.raises(unilod.UnilodError, match="bib/B2"):
        library.load(book("B2", "No 100 and no 801"))
    assert library.answer("bib/B2") == 404


def test_a_record_without_001_keeps_the_uri_that_was_exported_in_its_003(library):
    summary = library.load(book("", "Noces", more=f"003 {BASE}bib/LNB~3A7"))
    assert library.answer("bib/LNB~3A7") == 200
    assert summary.remarks["no-001"].count == 1


def test_a_record_that_trips_the_mapping_is_rejected_alone(library, monkeypatch):
    from publisher import prepare

    def describe_all(records, options, describe=prepare.describe_all):
        return describe([record if record.control("001") == "B1" else None for record in records], options)

    monkeypatch.setattr(prepare, "describe_all", describe_all)
    summary = library.load(book("B1", "Noces") + book("B2", "Caligula"))
    assert accounted(summary) == (1, 0, 0, 0, 1)
    assert "please report" in listed(summary)[0]["reason"]


@pytest.mark.parametrize("kept", [0, 60])
def test_full_deletes_nothing_if_the_export_is_cut_short(library, tmp_path, kept):
    texts = "".join(book(f"B{n}", f"Title {n}") for n in range(3))
    library.load(texts)
    first, second, _ = map(iso2709, records(texts))
    (tmp_path / "export").mkdir()
    (tmp_path / "export/1.mrc").write_bytes(first + second[:kept])
    (tmp_path / "export/2.mrc").write_bytes(first if kept else b"")
    summary = unilod.load(library.path, tmp_path / "export", full=True)
    assert summary.removed == 0
    assert "cut short" in summary.remarks["kept-despite-full"].example
    unilod.load(library.path, tmp_path / "export", full=True, force=True)
    assert library.answer("bib/B2") == (410, [])


def test_an_old_file_does_not_undo_a_bare_deletion(library):
    library.load(stamped("B1", "Newer", "20240101000000.0"))
    library.load("= dam B1")
    assert library.load(stamped("B1", "Older", "20100101000000.0")).superseded == 1
    assert library.load(stamped("B1", "Newer", "20240101000000.0")).added == 1


def test_a_deletion_of_an_unknown_record_is_remarked_on(library):
    library.load(person("A1", "$aCamus"))
    assert "bib/A1" in library.load("= dam A1").remarks["unknown-deletion"].example


def test_force_replaces_a_version_dated_in_the_future_and_no_other(library):
    library.load(stamped("B1", "Mistyped", "21200101000000.0") + stamped("B2", "Newer", "20240101000000.0"))
    older = stamped("B1", "Corrected", "20200101000000.0") + stamped("B2", "Older", "20200101000000.0")
    assert library.load(older).superseded == 2
    assert library.load(older, force=True).superseded == 1
    assert "Corrected" in library.dump()
