import pytest

import unilod
from tests.sites import BASE, book, person

CAMUS = "$aCamus$bAlbert$f1913-1960"


def deleted(number, more=""):
    return f"= dx#a {number}\n152 ## $aRules\n{more}\n"


def test_a_work_keeps_its_uri_through_a_corrected_title_and_changing_members(library):
    library.load(book("B5", "La pest"))
    work, expression = library.work_of("bib/B5"), library.work_of("bib/B5", "expression")
    library.load(book("B5", "La peste"))
    library.load(book("B1", "La peste"))
    library.load("= dam B5")
    assert (library.work_of("bib/B1"), library.work_of("bib/B1", "expression")) == (work, expression)


def test_in_a_merge_the_largest_keeps_the_uri_and_chains_are_flattened(library):
    library.load(
        book("B1", "Alpha")
        + book("B2", "Beta")
        + book("B3", "Beta")
        + "".join(book(f"C{n}", "Gamma") for n in range(4))
    )
    alpha, beta, gamma = (library.work_of(f"bib/{key}") for key in ("B1", "B2", "C1"))
    library.load(book("B1", "Beta"))
    assert library.answer(alpha) == (301, beta)
    library.load("".join(book(f"B{n}", "Gamma") for n in (1, 2, 3)))
    assert library.answer(alpha) == library.answer(beta) == (301, gamma)
    assert library.says(f"<{gamma}#about> owl:sameAs <{alpha}#about>, <{beta}#about>")


def test_in_a_split_the_largest_part_keeps_the_uri_and_points_to_the_rest(library):
    library.load("".join(book(f"B{n}", "Noces") for n in (1, 2, 3)))
    work = library.work_of("bib/B1")
    summary = library.load(book("B1", "Caligula"))
    assert summary.split == 2  # the work and its expression
    assert library.work_of("bib/B2") == work != library.work_of("bib/B1")
    assert library.says(f"<{work}#about> rdfs:seeAlso <{library.work_of('bib/B1')}#about>")


def test_reordering_the_works_of_a_volume_swaps_no_uris(library):
    library.load(book("B1", "Noces$aCaligula"))
    before = {line for line in library.dump().splitlines() if "/work/" in line.split()[0] and "#label" in line}
    library.load(book("B1", "Caligula$aNoces"))
    assert len(before) == 2
    assert before <= set(library.dump().splitlines())


def test_a_record_that_comes_back_gets_its_uris_back(library):
    library.load(book("B1", "Noces"))
    before = library.dump()
    work = library.work_of("bib/B1")
    library.load("= dam B1")
    assert library.answer(work) == library.answer("auth/A1") == (410, [])
    library.load(book("B1", "Noces"))
    assert library.dump() == before


def test_a_stub_redirects_to_its_record_when_that_arrives_under_another_key(library):
    library.load(book("B1", "Désert", "$311911553$aLe Clézio$bJ.-M. G."))
    library.load(person("136", "$aLe Clézio$bJean-Marie Gustave", "003 http://catalogue.bnf.fr/ark:/12148/cb119115538"))
    assert library.answer("auth/11911553") == (301, "auth/136")
    assert library.says("<bib/B1#about> lrmer:R3i/lrmer:R2i/lrmer:R5 <auth/136#about>")
    assert library.says("<auth/136#about> owl:sameAs <auth/11911553#about>")


def test_a_computed_agent_redirects_once_its_heading_is_given_a_number(library):
    library.load(book("B1", "Noces", CAMUS))
    (agent,) = (path for path in library.paths() if path.startswith("agent/"))
    library.load(book("B1", "Noces", "$3A1" + CAMUS))
    assert library.answer(agent) == (301, "auth/A1")


def test_a_corrected_link_does_not_say_that_two_namesakes_are_one(library):
    library.load(book("B1", "Noces", "$3A1" + CAMUS))
    library.load(book("B1", "Noces", "$3A2" + CAMUS))
    assert library.answer("auth/A1") == (410, [])


def test_a_computed_work_redirects_to_its_new_authority_record(library):
    library.load(book("B1", "Noces"))
    work = library.work_of("bib/B1")
    library.load(
        book("B1", "Noces", more="576 ## $3W1$aCamus, Albert$tNoces") + "= nx#h W1\n241 #1 $3A1$aCamus, Albert$tNoces"
    )
    assert library.answer(work) == (301, "auth/W1")


def test_835_redirects_and_links_follow(library):
    library.load(book("B1", "Noces") + person("A1", CAMUS) + person("A2", CAMUS) + person("A3", CAMUS))
    library.load(deleted("A1", "835 ## $3A2$bCamus, Albert"))
    library.load(deleted("A2", "835 ## $3A3$bCamus, Albert"))
    assert library.answer("auth/A1") == library.answer("auth/A2") == (301, "auth/A3")
    assert library.says("?work lrmer:R5 <auth/A3#about> . <auth/A3#about> owl:sameAs <auth/A1#about>")


def test_835_with_several_successors_is_gone_and_links_choose_none(library):
    library.load(book("B1", "Noces") + person("A1", CAMUS) + person("A2", "$aCamus$bA.") + person("A3", "$aCamus$bAl."))
    library.load(deleted("A1", "835 ## $3A2\n835 ## $3A3"))
    assert library.answer("auth/A1") == (410, ["auth/A2", "auth/A3"])
    assert library.says("?work lrmer:R5 ?someone")
    assert not library.says("?work lrmer:R5 ?a VALUES ?a { <auth/A1#about> <auth/A2#about> <auth/A3#about> }")


def test_836_redirects_a_record_deleted_earlier_with_only_its_001(library):
    library.load(person("A1", "$aCamus$bAlbertas") + person("A2", CAMUS))
    library.load("= dx#a A1")
    assert library.answer("auth/A1") == (410, [])
    library.load(person("A2", CAMUS, "836 ## $bCamus, Albertas$d20240101"))
    assert library.answer("auth/A1") == (301, "auth/A2")


def test_a_deleted_record_that_is_still_linked_to_becomes_a_stub(library):
    library.load(book("B1", "Noces") + person("A1", CAMUS, "340 ## $aA withdrawn note"))
    library.load("= dx#a A1")
    assert library.says("?work lrmer:R5 <auth/A1#about> . <auth/A1#about> a lrmer:E7")
    assert "withdrawn note" not in library.dump()


def test_only_affected_documents_change(library):
    from publisher.site import reading

    library.load(book("B1", "Noces") + book("B2", "Lélia", "$3A2$aSand$bGeorge"))
    library.load(person("A1", CAMUS))
    with reading(library.path) as site:
        changed = {key for (key,) in site.db.execute("SELECT key FROM document WHERE changed = 2")}
    assert "auth/A1" in changed
    assert not changed & {"bib/B2", "auth/A2", library.work_of("bib/B2")}


def test_an_own_003_is_the_uri_and_earlier_ones_redirect(library):
    library.load(book("B1", "Noces") + person("A1", CAMUS))
    library.load(person("A1", CAMUS, f"003 {BASE}ark:/1/a"))
    library.load(person("A1", CAMUS, f"003 {BASE}ark:/1/b"))
    assert library.answer("auth/A1") == library.answer("ark:/1/a") == (301, "ark:/1/b")
    assert library.says(
        "?w lrmer:R5 <./ark:/1/b#about> . <./ark:/1/b#about> owl:sameAs <auth/A1#about>, <./ark:/1/a#about>"
    )


def test_a_prefix_of_the_sites_own_is_served_at_its_path(library):
    library.configure('[mapping]\nown_prefixes = ["https://n2t.example/ark:/1/"]')
    library.load(person("A1", CAMUS, "003 https://n2t.example/ark:/1/a"))
    assert library.answer("auth/A1") == (301, "ark:/1/a")
    assert library.says("<https://n2t.example/ark:/1/a> foaf:primaryTopic <https://n2t.example/ark:/1/a#about>")


@pytest.mark.parametrize(
    "path", ["x?y", "x#y", "sparql", "bib/B9", "a b", "x.ttl", "a/../b", "a//b", "", "%73parql", "x>y"]
)
def test_an_unusable_003_falls_back_with_a_warning(library, path):
    summary = library.load(person("A1", CAMUS, f"003 {BASE}{path}"))
    assert library.answer("auth/A1") == 200
    assert "unusable-003" in summary.remarks


def test_a_003_claimed_twice_goes_to_neither_and_still_answers(library):
    library.load(person("A1", CAMUS, f"003 {BASE}ark:/1/a"))
    summary = library.load(person("A2", "$aSand", f"003 {BASE}ark:/1/a"))
    assert summary.remarks["duplicate-003"].count == 2
    assert [library.answer(path) for path in ("auth/A1", "auth/A2", "ark:/1/a")] == [200, 200, (301, "auth/A1")]


def test_a_rollback_restores_uris_and_those_minted_since_still_answer(library):
    library.load(book("B1", "Alpha") + book("B2", "Beta"))
    before, beta = library.dump(), library.work_of("bib/B2")
    library.load(book("B2", "Alpha") + book("B3", "Gamma"))
    gamma = library.work_of("bib/B3")
    assert unilod.rollback(library.path).release == 3
    assert library.work_of("bib/B2") == beta
    assert library.answer(gamma) == library.answer("bib/B3") == (410, [])
    assert {line for line in library.dump().splitlines() if "#seeAlso" not in line} == set(before.splitlines())


def test_a_renumbered_book_keeps_its_work_and_expression(library):
    library.load(book("B1", "La peste"))
    before = library.work_of("bib/B1"), library.work_of("bib/B1", "expression")
    library.load(book("B2", "La peste"), full=True)
    assert (library.work_of("bib/B2"), library.work_of("bib/B2", "expression")) == before


def test_another_book_under_an_old_number_takes_neither_its_work_nor_its_decisions(library):
    library.load(book("B1", "La peste") + book("B2", "Maras"))
    unilod.merge(library.path, ["bib/B1", "bib/B2"])
    work = library.work_of("bib/B1")
    library.load(book("B1", "Calcul facile", "$aDupont$bJean"))
    assert library.work_of("bib/B2") == work != library.work_of("bib/B1")


@pytest.mark.parametrize(
    ("heading", "moves"), [("$3A1" + CAMUS, True), (CAMUS, True), ("$aCamus$bAlbert$f1801-", False)]
)
def test_a_computed_agent_follows_its_completed_heading_but_not_a_namesake(library, heading, moves):
    library.load(book("B1", "Noces", "$aCamus$bAlbert$f1913-"))
    (old,) = (path for path in library.paths() if path.startswith("agent/"))
    library.load(book("B1", "Noces", heading))
    (new,) = (path for path in library.paths() if path.startswith(("agent/", "auth/")))
    assert library.answer(old) == ((301, new) if moves else (410, []))


def test_a_successor_is_the_same_as_the_003_at_which_its_predecessor_was_published(library):
    library.load(person("A1", CAMUS, f"003 {BASE}id/x") + person("A2", CAMUS))
    library.load(deleted("A1", "835 ## $3A2"))
    assert library.answer("id/x") == (301, "auth/A2")
    assert library.says("<auth/A2#about> owl:sameAs <id/x#about>")


def test_836_need_not_repeat_the_life_dates(library):
    library.load(person("A1", "$aCamus$bA.$f1913-1960") + person("A2", CAMUS))
    library.load("= dx#a A1\n" + person("A2", CAMUS, "836 ## $bCamus, A."))
    assert library.answer("auth/A1") == (301, "auth/A2")


def test_a_003_that_passes_to_another_record_is_remarked_on(library):
    library.load(person("A1", CAMUS, f"003 {BASE}id/x"))
    assert "reused-003" in library.load(person("A1", CAMUS) + person("A2", "$aSartre", f"003 {BASE}id/x")).remarks


def test_a_work_keeps_its_uri_when_its_record_gains_a_second_work(library):
    library.load(book("B1", "Noces à Tipasa"))
    work = library.work_of("bib/B1")
    library.load(book("B1", "Caligula$aNoces à Tipasa"))
    assert library.says(f'<{work}#about> rdfs:label ?label FILTER(CONTAINS(?label, "Tipasa"))')
