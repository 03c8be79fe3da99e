"""Text follows the study's country and groups, and the user's own text never changes."""

import altair as alt
import pandas as pd
import pytest

from framework.report.local_words import LocalWords
from framework.report.localize import local_chart, local_table
from framework.report.tables import Table
from framework.study import Settings


def words(country="US", **settings):
    content = {"country": country, "site": {"lat": 40, "lon": -75}, "files": {"commuters": "survey.csv"}}
    return LocalWords.of(Settings.model_validate(content | settings))


@pytest.mark.parametrize(
    ("british", "american"),
    [
        ("Programme enrolment. The programmes need petrol.", "Program enrollment. The programs need gas."),
        ("Public transport is cheaper than two car parks.", "Transit is cheaper than two parking lots."),
        ("Driving saved (miles)", "Vehicle miles traveled (VMT) saved"),
        ("Labour law is not modelled.", "Labor law is not modeled."),
        ("They enrol, and stay enrolled.", "They enroll, and stay enrolled."),
    ],
)
def test_an_american_study_reads_american_english_and_a_british_one_is_unchanged(british, american):
    assert words("US")(british) == american
    assert words("US")(american) == american
    assert words("GB")(british) == british


@pytest.mark.parametrize(
    "text",
    [
        "The zone “town centre” is not known.",
        'The mode "public transport" is not known.',
        "The stop is on Centre Street.",
        "Centre Street is busiest.",
        "Most riders go to the Medical Centre.",
        "Set carpool.enrolment.likely or prices.petrol.",
        "It was read from programme.csv in data/centre.",
        "A parameter of the metres_away column.",
        "Two further analyses were run.",
    ],
)
def test_quotations_proper_names_keys_and_files_are_left_alone(text):
    assert words()(text) == text


def test_the_names_and_notes_in_a_study_are_left_alone():
    note = "Our programme needs a bigger car park."
    local = words(name="North centre", sites=[{"name": "car park B", "lat": 40, "lon": -75}], report={"notes": note})
    assert local(note) == note
    assert local("North centre: the programme serves car park B.") == "North centre: the program serves car park B."


@pytest.mark.parametrize(
    ("groups", "expected"),
    [
        ([], "It costs you and staff $5, and takes $2 from staff."),
        (["Staff"], "It costs you and staff $5, and takes $2 from staff."),
        (["Staff", "Students"], "It costs you, students and staff $5, and takes $2 from students and staff."),
        (["Nurses", "Students"], "It costs you and commuters $5, and takes $2 from commuters."),
    ],
)
def test_staff_means_everyone_in_the_studys_groups(groups, expected):
    local = words("GB", groups=[{"name": name} for name in groups])
    assert local("It costs you and staff $5, and takes $2 from staff.") == expected
    assert local("Upload a staff list.") == "Upload a staff list."


def test_a_tables_column_of_the_users_zones_is_left_alone():
    cells = pd.DataFrame({"Zone": ["Town centre"], "Programme": ["Public transport"]})
    table = local_table(Table(cells, marked="Programme", note="Modelled."), words())
    assert table.cells.to_dict("list") == {"Zone": ["Town centre"], "Program": ["Transit"]}
    assert (table.marked, table.note) == ("Program", "Modeled.")


def test_a_charts_data_and_scale_change_together_and_the_original_is_kept():
    colour = alt.Color("mode:N", scale=alt.Scale(domain=["Public transport"]))
    chart = alt.layer(alt.Chart(pd.DataFrame({"mode": ["Public transport"]})).mark_bar().encode(color=colour))
    local = local_chart(chart, words()).to_json()
    assert (local.count('"Transit"'), local.count("Public transport")) == (2, 0)
    assert chart.to_json().count("Public transport") == 2
