from tests.mapping.graphs import Graph, draft_of

TWO_COPIES = ["852 ## $aLNB$jR 12$m000000001", "852 ## $aLNB$jR 13$m000000002"]


def test_an_item_keeps_its_fragment_whatever_its_position_or_shelfmark():
    items = Graph("\n".join(TWO_COPIES)).values("lrmer:R4")
    assert len(items) == 2
    assert Graph("\n".join(reversed(TWO_COPIES)).replace("R 12", "R 99")).values("lrmer:R4") == items


def test_fields_that_name_one_copy_share_its_item():
    graph = Graph("317 ## $aGift$5LNB:R 13\n702 #1 $aVale$4320$5LNB:000000002\n" + "\n".join(TWO_COPIES))
    assert len(graph.values("lrmer:R4")) == 2
    assert graph.has('?item ul:shelfmark "R 13" ; rdaid:P40026 "Gift" ; lrmer:R10 ?donor ; lrmer:R4i ?this')


def test_a_note_that_names_no_copy_is_not_pinned_on_one_of_several():
    assert Graph(f"316 ## $aTorn\n{TWO_COPIES[0]}").has('?item ul:shelfmark "R 12" ; rdaid:P40028 "Torn"')
    graph = Graph("316 ## $aTorn\n" + "\n".join(TWO_COPIES))
    assert graph.values("lrmer:R4/rdaid:P40028") == ["Torn"]
    assert not graph.has('?item ul:shelfmark ?any ; rdaid:P40028 "Torn"')


def test_fields_that_say_nothing_make_no_item():
    assert not Graph("316 ## $5FR-759999999:38323684001001\n852 ## $m000000001").values("lrmer:R4")


def test_a_holdings_record_adds_items_to_its_manifestation_and_is_no_entity():
    graph = Graph("001 H1\n004 B1\n252 ## $aLNB$jR 12$m1\n252 ## $aLNB$jR 12$m2", "holdings")
    assert graph.draft.identity is None
    assert not graph.draft.own
    assert graph.has("<B1> lrmer:R4 ?one, ?other FILTER(?one != ?other)")


def test_a_holdings_record_without_its_manifestation_is_reported():
    draft = draft_of("001 H1\n252 ## $aLNB", "holdings")
    assert ([notice.rule for notice in draft.notices], draft.references) == (["holdings-without-004"], [])
