from dataclasses import replace

import pytest

from processing.photometry.statistics import BandStatistics
from processing.rules.photometry import judge_photometry
from tests.processing.rules.orders import by_id, order

GOOD = BandStatistics(1000, 500, 200, (100, 899), 0, 0, (), ())


@pytest.mark.parametrize(
    ("rule", "change", "value", "verdict"),
    [
        ("spread", {"std": 149.9}, 0.1499, "warn"),
        ("spread", {"std": 150}, 0.15, "pass"),
        ("spread", {"std": 150.1}, 0.1501, "pass"),
        ("spread", {"std": 299.9}, 0.2999, "pass"),
        ("spread", {"std": 300}, 0.3, "pass"),
        ("spread", {"std": 300.1}, 0.3001, "warn"),
        ("range", {"useful_range": (1, 699)}, 0.699, "warn"),
        ("range", {"useful_range": (1, 700)}, 0.7, "pass"),
        ("range", {"useful_range": (1, 701)}, 0.701, "pass"),
        ("range", {"useful_range": (1, 899)}, 0.899, "pass"),
        ("range", {"useful_range": (1, 900)}, 0.9, "pass"),
        ("range", {"useful_range": (1, 901)}, 0.901, "warn"),
        ("clipping", {"clipped_low": 0.00499, "clipped_high": 0.00499}, 0.00499, "pass"),
        ("clipping", {"clipped_low": 35 / 7000}, 0.005, "fail"),
        ("clipping", {"clipped_high": 35 / 7000}, 0.005, "fail"),
        ("clipping", {"clipped_high": 0.00501}, 0.00501, "fail"),
        ("gaps", {}, 0, "pass"),
        ("gaps", {"gap_levels": (500,)}, 1, "fail"),
        ("spikes", {}, 0, "pass"),
        ("spikes", {"spike_levels": (500,)}, 1, "warn"),
    ],
)
def test_the_worst_band_decides(rule, change, value, verdict):
    bands = {"red": GOOD, "green": replace(GOOD, **change), "blue": GOOD}
    check = by_id(judge_photometry(bands, order()))[f"photometry.{rule}"]
    assert (check.value, check.verdict) == (pytest.approx(value), verdict)
    assert check.bands == {"red": "pass", "green": verdict, "blue": "pass"}


def test_without_statistics_nothing_passes():
    assert [check.verdict for check in judge_photometry({}, order())] == ["not_measured"] * 5
