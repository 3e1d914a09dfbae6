from hypothesis import given
from hypothesis import strategies as st

from unimarc.record import Field, IndexedRecord, Record

TAGS = st.sampled_from(["200", "210", "700", "701"])


@given(st.lists(TAGS), st.lists(TAGS, min_size=1))
def test_an_indexed_record_answers_as_a_plain_one_does(tags, asked):
    fields = [Field(tag, "  ", [("a", str(place))]) for place, tag in enumerate(tags)]
    plain, indexed = Record("", fields), IndexedRecord("", fields)
    assert indexed.all(*asked) == plain.all(*asked)
    assert indexed.first(asked[0]) is plain.first(asked[0])
    assert indexed.value(asked[0]) == plain.value(asked[0])
