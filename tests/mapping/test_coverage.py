from mapping import coverage
from mapping.options import MappingOptions
from tests.mapping.graphs import draft_of

RECORD = """
001 B1
010 ## $a2070360024
010 ## $a2070360025
200 1# $aLa peste$bPrinted text$qOdd$e
299 ## $aLocal
333 ## $aAdults
339 ## $aSummary
555 ## $aUnknown
830 ## $aNote
856 4# $uhttp://example.org/$kpassword
856 4# $uhttp://example.org/closed$90
"""


def report(copies=1, **options):
    total = coverage.Tally()
    for _ in range(copies):
        batch = coverage.Tally()
        coverage.count(batch, draft_of(RECORD, **options))
        total.update(batch)
    return coverage.rows(total, MappingOptions(**options))


def by_place(rows):
    return {row.tag + row.subfield: (row.published, row.withheld, row.not_understood) for row in rows}


def test_every_value_is_published_withheld_or_not_understood():
    assert by_place(report()) == {
        "001": (1, 0, 0),
        "010a": (1, 0, 1),
        "200a": (1, 0, 0),
        "200b": (0, 1, 0),
        "200q": (0, 0, 1),
        "299a": (0, 1, 0),
        "333a": (1, 0, 0),
        "339a": (0, 1, 0),
        "555a": (0, 0, 1),
        "830a": (0, 1, 0),
        "8569": (0, 1, 0),
        "856k": (0, 1, 0),
        "856u": (1, 1, 0),
    }


def test_profiles_and_settings_change_the_counts():
    found = by_place(report(profiles=("libis",), private=("333",), public=("830",)))
    assert (found["339a"], found["333a"], found["830a"]) == ((1, 0, 0), (0, 1, 0), (0, 1, 0))


def test_batches_add_up():
    assert by_place(report(3))["010a"] == (3, 0, 3)


def test_the_share_not_understood_leaves_local_data_out():
    assert coverage.share_not_understood(report()) == 3 / 12
    assert coverage.share_not_understood([]) == 0
