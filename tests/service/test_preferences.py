import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from framework.errors import InputError
from framework.service.preferences import may_share, read_preferences
from framework.study.settings.sharing import PreferenceSettings
from tests.studies import crowd, evaluated, person

FREE = {"demand.fare_share": 0}


def can_share(trait, people):
    table = pd.DataFrame(people, columns=[trait, f"accepts_{trait}"]).assign(row=range(2, len(people) + 2))
    allowed = may_share(pd.DataFrame(read_preferences(table, PreferenceSettings())))
    return allowed is None or bool(allowed.all())


@pytest.mark.parametrize(
    ("trait", "people", "shares"),
    [
        ("age", [("young", "young"), ("young", "young, middle"), ("young", "young"), ("young", "")], True),
        ("age", [("young", "young"), ("young", "young, middle"), ("middle", "")], False),
        ("age", [("young", "young"), ("middle", "young, middle"), ("middle", "middle and old")], False),
        ("gender", [("male", "male"), ("male", ""), ("male", ""), ("male", "")], True),
        ("gender", [("female", "female"), ("female", ""), ("male", "")], False),
        ("smoker", [("yes", ""), ("no", "yes"), ("no", "")], True),
        ("smoker", [("yes", ""), ("no", "no"), ("no", "non-smokers")], False),
        ("pet", [("yes", ""), ("yes", "yes"), ("yes", "")], True),
        ("pet", [("yes", ""), ("no", "no")], False),
    ],
)
def test_ghoseiris_cases(trait, people, shares):
    assert can_share(trait, people) == shares


@pytest.mark.parametrize(
    ("trait", "people", "shares"),
    [
        ("gender", [("F", "Women only"), ("Woman", "same")], True),
        ("gender", [("F", "F"), ("Prefer not to say", "")], False),
        ("age", [("18-24", "young"), ("Under 30", "")], True),
        ("age", [("29", "same"), ("30", "")], False),
        ("smoker", [("", "no"), ("", "")], True),
    ],
)
def test_everyday_spellings(trait, people, shares):
    assert can_share(trait, people) == shares


@pytest.mark.parametrize(
    ("row", "changes", "message"),
    [
        ({"gender": "f", "accepts_gender": "robots"}, {}, r"Row 2, column accepts_gender: 'robots'.*female, male"),
        ({"most_on_board": 0}, {}, r"Row 2, column most_on_board: '0'"),
        ({}, {"preferences.women_only": True}, "no gender column"),
        ({}, {"preferences.groups_apart": True}, "no group column"),
    ],
)
def test_what_cannot_be_read_is_named(row, changes, message):
    with pytest.raises(InputError, match=message):
        evaluated([person("a", 20, **row)], changes)


def test_a_trait_that_no_preference_needs_is_not_read():
    assert evaluated([person("a", 20, gender="?!")], FREE).plan.riders == 1


@settings(max_examples=6)
@given(st.integers(0, 1000), st.sampled_from(["best", "pct", "mdt", "exact"]))
def test_every_method_keeps_preferences_and_policies(seed, method):
    columns = {"gender": ["f", "m"], "group": ["student", "staff"], "most_on_board": ["", "", "2"], "arrive": ["08:00"]}
    rows = crowd(30, seed, **columns)
    changes = {"service.method": method, "preferences.women_only": True, "preferences.groups_apart": True}
    rides = evaluated(rows, FREE | changes).rides_table.merge(pd.DataFrame(rows)).groupby(["day", "ride"])
    assert rides.size().max() > 1
    assert rides[["gender", "group"]].nunique().max().tolist() == [1, 1]
    assert rides.size()[rides["most_on_board"].max() == "2"].max() <= 2
