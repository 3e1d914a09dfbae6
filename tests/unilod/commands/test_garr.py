import pytest
from click.testing import CliRunner

import unilod
from tests.notation import marcxml
from unilod.commands.garr import garr
from unimarc.errors import InputError

RECORDS = """
= nx#a 1
200 #0 $aAnn
400 #0 $5e$aŽara
830 ## $aSecret
= ny#a 2
200 #0 $aTwins
310 0# $aSee$bAnn
= dx#a 3
200 #0 $aGone
= nam 4
200 1# $aA book
"""


def run(*arguments):
    return CliRunner().invoke(garr, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "records.xml"
    path.write_text(marcxml(RECORDS), encoding="utf-8")
    return path


def test_a_file_and_its_site_give_the_same_public_text(file, tmp_path):
    site = tmp_path / "site"
    unilod.load(site, file, jobs=1)
    for source in (file, site):
        assert run(source).stdout == "Ann\n  < Žara [pseudonym]\n  1\n\nTwins\n  See\n  > Ann\n"
        index = run(source, "--index", "--language", "fr").stdout
        assert index == "Ann\n\nTwins\n  See\n  > Ann\n\nŽara\n  Voir le nom réel\n  > Ann\n"
    with pytest.raises(InputError, match="either one site or files"):
        run(site, file)


def test_a_file_without_authority_records_is_refused(file):
    file.write_text(marcxml("= nam 4\n200 1# $aA book"), encoding="utf-8")
    with pytest.raises(InputError, match="no authority records"):
        run(file)


def test_a_damaged_record_is_reported_and_the_others_printed(file):
    file.write_text(marcxml(RECORDS)[:-40], encoding="utf-8")
    result = run(file)
    assert (result.exit_code, result.stdout[:4]) == (1, "Ann\n")
    assert "record 4, was rejected" in result.stderr
