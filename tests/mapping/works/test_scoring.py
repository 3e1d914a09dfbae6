from itertools import combinations

from hypothesis import given, settings
from hypothesis import strategies as st

from mapping.works.scoring import pairwise

WORKS = st.sets(st.integers(0, 4), max_size=3)


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.lists(st.tuples(WORKS, WORKS), max_size=12))
def test_pairs_are_counted_as_if_one_by_one(records):
    pairs = [(bool(one[0] & other[0]), bool(one[1] & other[1])) for one, other in combinations(records, 2)]
    score = pairwise(records)
    assert score.expected == sum(should for should, _ in pairs)
    assert score.found == sum(does for _, does in pairs)
    assert score.right == sum(map(all, pairs))


def test_no_pairs_give_no_figure():
    score = pairwise([(["W1"], [1]), (["W2"], [2])])
    assert (score.precision, score.recall) == (None, None)
