"""Census tables of flows, in the layouts that their offices publish. All counts are synthetic."""

import gzip

import pytest

from framework.errors import InputError
from framework.memory import Memory
from framework.notices import codes, with_code
from framework.study import DataFile, open_study, pack_study
from framework.study.archives import zipped
from framework.study.starting import blank_study
from framework.study.survey import layout_of, problems_of, survey_of
from framework.study.survey.census import large
from framework.study.tables import batches

WORK, NEXT_DOOR, NORTH, SOUTH = (f"06001400100100{block}" for block in range(1, 5))
BERKELEY = {"country": "US", "site.lat": 37.87, "site.lon": -122.26}
CROSSWALK = (
    "tabblk2020,st,ctyname,trct,zcta,blklatdd,blklondd,createdate\n"
    + "".join(
        f'{block},06,"Alameda County, CA",06001400100,94704,{lat},-122.26,20240101\n'
        for block, lat in ((WORK, 37.87), (NEXT_DOOR, 37.872), (NORTH, 37.9), (SOUTH, 37.84))
    )
).encode()
FLOWS = [(SOUTH, NORTH, 100), (WORK, NORTH, 10), (WORK, SOUTH, 20), (NEXT_DOOR, SOUTH, 5)]
DIJON = {"country": "FR", "site.lat": 47.32, "site.lon": 5.04}
COMMUNES = b"code_postal,code_insee,lat,lon\n21000,21231,47.32,5.04\n21231,21605,47.29,5.1\n21300,21166,47.29,5\n"


def lodes(flows=FLOWS):
    rows = "".join(f"{work},{home},{jobs},{jobs},0,20240101\n" for work, home, jobs in flows)
    return f"w_geocode,h_geocode,S000,SA01,SA02,createdate\n{rows}".encode()


def study_of(table, zones, settings, name="flows.csv"):
    study = blank_study().with_file("commuters", DataFile(name, table)).with_settings(settings)
    return study.with_file("zones", DataFile("zones.csv", zones)) if zones else study


def read(table, zones=CROSSWALK, settings=BERKELEY, name="flows.csv"):
    return survey_of(study_of(table, zones, settings, name), Memory())


def modes(survey):
    return survey.commuters.drop_duplicates("id")["mode"].value_counts().to_dict()


@pytest.fixture
def small_batches(monkeypatch):
    """A table of a few dozen rows is then read as a whole state's would be."""
    monkeypatch.setattr(batches, "_BATCH_BYTES", 300)


@pytest.mark.parametrize("pack", [bytes, gzip.compress, lambda table: zipped({"od.csv": table, "readme.txt": b"a"})])
def test_lodes_is_read_packed_or_not_and_the_next_block_is_asked_about(pack):
    survey = read(pack(lodes()), gzip.compress(CROSSWALK))
    assert survey.people == 30
    assert with_code(survey.warnings, "flows.neighbouring_zones").values["people"] == 5
    assert [problem.setting for problem in survey.problems] == ["survey.site_zone"]


def test_a_site_may_cover_several_zones_and_keeps_them_when_saved():
    study = study_of(lodes(), CROSSWALK, BERKELEY | {"survey.site_zone": [WORK, NEXT_DOOR.lstrip("0")]})
    survey = survey_of(open_study(DataFile("saved.ridecase", pack_study(study))))
    assert (survey.people, survey.problems) == (35, ())


def test_codes_that_lost_their_leading_zero_are_matched_and_noted():
    survey = read(lodes().replace(b"06001", b"6001"))
    assert survey.people == 30 and "leading zeros" in with_code(survey.warnings, "assumed.site_zone")


def test_a_site_far_from_every_zone_of_work_is_refused_and_a_doubtful_one_is_asked_about():
    with pytest.raises(InputError, match=r"no zone of work near the site.*111 km"):
        read(lodes(), settings=BERKELEY | {"site.lat": 38.872})
    assert "flows.far_zone" in codes(read(lodes(), settings=BERKELEY | {"site.lat": 37.96}).warnings)


def test_lodes_tables_without_flows_say_what_they_lack():
    survey = read(f"h_geocode,C000,CA01\n{NORTH},10,1\n{SOUTH},20,1\n".encode())
    assert survey.people == 30 and "census.no_workplaces" in codes(survey.warnings)
    with pytest.raises(InputError, match="does not say where anyone lives"):
        read(f"w_geocode,C000\n{WORK},10\n".encode())


@pytest.mark.parametrize("changes", [{}, {"survey.site_zone": [WORK, NEXT_DOOR]}])
def test_a_whole_states_table_gives_the_same_people_as_if_it_were_read_whole(changes, request, monkeypatch):
    table = gzip.compress(lodes([(SOUTH, NORTH, 1)] * 30 + FLOWS + [("060019999999999", NORTH, 1)] * 30))
    whole = read(table, settings=BERKELEY | changes)
    request.getfixturevalue("small_batches")
    monkeypatch.setattr(large, "MAX_SURVEY_ROWS", 10)
    in_batches = read(table, settings=BERKELEY | changes)
    assert len(in_batches.layout.table.cells) == 3
    assert in_batches.commuters.equals(whole.commuters) and in_batches.warnings == whole.warnings
    assert in_batches.reconciliation == whole.reconciliation


def test_a_whole_states_crosswalk_is_read_and_a_block_with_no_position_is_listed(small_batches):
    survey = read(lodes(), gzip.compress(CROSSWALK.replace(b"37.9,", b"inf,")))
    assert (survey.people, len(survey.notes)) == (20, 1)


def test_a_whole_states_table_shows_its_columns_and_asks_for_the_zones(small_batches):
    study = study_of(lodes([(SOUTH, NORTH, 1)] * 30 + FLOWS), None, BERKELEY)
    assert layout_of(study, Memory()).columns == {"zone": "h_geocode", "count": "S000", "work_zone": "w_geocode"}
    assert [problem.setting for problem in problems_of(study, Memory())] == ["files.zones"]


@pytest.mark.parametrize("damage", [lambda packed: packed[:-12], lambda packed: packed[:30] + bytes(9) + packed[39:]])
def test_a_damaged_download_is_refused(damage):
    with pytest.raises(InputError, match="damaged"):
        read(damage(gzip.compress(lodes())))


def test_those_who_work_at_home_in_the_2021_census_are_left_out_and_counted():
    table = (
        b"Output Areas code,OA of workplace code,Place of work indicator (4 categories) code,"
        b"Method used to travel to workplace (12 categories) label,Count\n"
        b"E1,-8,-8,Not in employment,900\nE1,E1,1,Driving a car or van,500\nE2,E1,3,Driving a car or van,20\n"
        b'E2,E1,3,"Underground, metro, light rail, tram",7\nE2,E1,3,Passenger in a car or van,3\nE1,E2,3,On foot,70\n'
    )
    leeds = {"country": "GB", "site.lat": 53.8, "site.lon": -1.55}
    survey = read(table, b"OA21CD,LAT,LONG\nE1,53.8,-1.55\nE2,53.83,-1.58\n", leeds)
    assert modes(survey) == {"car": 20, "transit": 7, "carpool": 3}
    assert survey.notes["reason"].str.contains("mainly at home.*500 people").tolist() == [True]
    assert "census.taken_in_lockdown" in codes(survey.warnings)


@pytest.mark.parametrize(("name", "car", "bus"), [("FD_MOBPRO_2020.csv", 5, 6), ("FD_MOBPRO_2015.csv", 4, 5)])
def test_mobpro_is_weighted_and_its_mode_codes_follow_the_year(name, car, bus):
    rows = [f"21605;ZZZZZ;21231;4.125;{car}", f"75056;21166;21231;5.875;{bus}", "21166;ZZZZZ;21231;3;1"]
    table = "\n".join(["COMMUNE;ARM;DCLT;IPONDI;TRANS", *rows, f"21166;ZZZZZ;21605;50;{car}"]).encode()
    survey = read(table, COMMUNES, DIJON, name)
    assert modes(survey) == {"car": 4, "transit": 6}
    assert set(survey.commuters["zone"]) == {"21605", "21166"}


def test_mobpros_mode_codes_may_have_been_saved_as_decimals():
    table = b"COMMUNE;DCLT;IPONDI;TRANS\n21605;21231;4;5.0\n21166;21231;6;6.0"
    assert modes(read(table, COMMUNES, DIJON, "flows.csv")) == {"car": 4, "transit": 6}


def test_a_communes_code_is_not_looked_up_as_a_postcode_nor_the_reverse():
    def home_lon(header, zones):
        settings = DIJON | {"survey.zone_radius_km": 0}
        return read(f"Matricule,{header}\n1,21231\n".encode(), zones, settings).commuters["lon"][0]

    assert (home_lon("Code INSEE commune", COMMUNES), home_lon("Code postal", COMMUNES)) == pytest.approx((5.04, 5.1))
    with pytest.raises(InputError, match="table of communes"):
        home_lon("Code INSEE commune", b"FR\t21231\tVille\tRegion\t1\t\t\t\t\t47.29\t5.1\t5\n")


def test_a_table_that_cannot_place_a_citys_ceps_names_one_that_can():
    geonames = b"BR\t90000-000\tPorto Alegre\tRS\t23\t\t\t\t\t-30.11\t-51.16\t2\n"
    with pytest.raises(InputError, match="CNEFE"):
        read(b"id,cep\na,90035-003\n", geonames, {"country": "BR", "site.lat": -30.06, "site.lon": -51.17})


@pytest.mark.parametrize(
    ("header", "numbers", "people", "is_asked"),
    [
        ("Zaposleni", (3, 40, 12), 55, True),
        ("Ika", (23, 40, 58), 3, True),
        ("Brutto", (31000, 40000, 52000), 3, False),
        ("Nr", (1, 2, 3), 3, False),
        ("Grade", (3, 7, 2), 3, False),
    ],
)
def test_numbers_beside_one_row_for_each_zone_are_counts_unless_they_look_like_something_else(
    header, numbers, people, is_asked
):
    rows = "".join(f"{zone},{number}\n" for zone, number in zip((WORK, NORTH, SOUTH), numbers, strict=True))
    survey = read(f"zone,{header}\n{rows}".encode())
    assert (survey.people, "survey.zone_counts" in codes(survey.warnings)) == (people, is_asked)
