import pytest

import unilod
from tests.sites import BASE, book


def test_a_merge_outlives_reloads_and_a_corrected_title_until_undone(library):
    library.load(book("B1", "La peste") + book("B2", "Maras"))
    apart = library.work_of("bib/B1"), library.work_of("bib/B2")
    (number,) = unilod.merge(library.path, [f"{BASE}{work}#about" for work in apart]).decisions
    library.load(book("B1", "La peste") + book("B2", "Maras"), full=True)
    assert library.work_of("bib/B1") == library.work_of("bib/B2")
    library.load(book("B2", "Maras Orane"))
    assert library.work_of("bib/B1") == library.work_of("bib/B2")
    library.load(book("B2", "Maras"))
    unilod.undo(library.path, number)
    assert (library.work_of("bib/B1"), library.work_of("bib/B2")) == apart


def test_a_split_takes_records_out_together_and_a_rollback_withdraws_it(library):
    library.load("".join(book(f"B{n}", "Noces") for n in range(5)))
    work = library.work_of("bib/B0")
    unilod.split(library.path, [work, "bib/B0", "bib/B1"])
    assert library.work_of("bib/B0") == library.work_of("bib/B1") != work == library.work_of("bib/B2")
    unilod.rollback(library.path)
    assert library.work_of("bib/B0") == work


def test_an_expression_can_be_split_within_its_work(library):
    library.load(book("B1", "Noces") + book("B2", "Noces"))
    unilod.split(library.path, "bib/B2", level="expression")
    assert library.work_of("bib/B1") == library.work_of("bib/B2")
    assert library.work_of("bib/B1", "expression") != library.work_of("bib/B2", "expression")


@pytest.mark.parametrize(
    ("decide", "uris", "refusal"),
    [
        (unilod.merge, ["bib/B1", "bib/B1"], "one work already"),
        (unilod.merge, ["bib/B1", "bib/nothing"], "has nothing at"),
        (unilod.merge, ["bib/B1", "auth/A1"], "belongs to no work"),
        (unilod.merge, ["bib/B1", "bib/B2"], "belongs to 2 works"),
        (unilod.merge, ["auth/W1", "auth/W2"], "835"),
        (unilod.split, ["bib/B1"], "Nothing would be left"),
    ],
)
def test_a_decision_that_cannot_hold_is_refused(library, decide, uris, refusal):
    works = "= nx#f W1\n231 ## $aBeowulf\n= nx#f W2\n231 ## $aEdda\n"
    library.load(book("B1", "Noces") + book("B2", "Caligula$aLes justes") + works)
    with pytest.raises(unilod.UnilodError, match=refusal):
        decide(library.path, uris)
    assert len(unilod.releases(library.path)) == 1
