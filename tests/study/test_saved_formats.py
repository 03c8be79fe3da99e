"""A study saved in each released format must open whole. Add files for new formats; never remake the old ones."""

from pathlib import Path

from framework import evaluate, load_study


def test_format_1_opens_whole():
    study = load_study(Path(__file__).parent / "saved" / "format-1.ridecase")
    settings = study.settings
    assert (settings.demand.fare_share, settings.service.seats) == (0.35, 3)
    assert [band.fare for band in settings.fares.taxi.bands] == [7, 12]
    assert settings.scenarios[0].settings == {"policy.parking_charge": 4}
    assert evaluate(study, options=[2]).survey.people == 12
