import pytest

from processing.documents.words import Words
from processing.rules.checks import Check

COMMAS = Words("pl", lambda text: "," if text == "." else text)


@pytest.mark.parametrize(
    ("value", "digits", "text"),
    [
        (1234.5, 2, "1234,50"),
        (548123.456, 2, "548 123,46"),
        (-0.0004, 3, "0,000"),
        (-0.25, None, "−0,25"),
        (100, None, "100"),
        (None, 2, "–"),
    ],
)
def test_numbers(value, digits, text):
    assert COMMAS.number(value, digits) == text.replace(" ", "\u00a0")


@pytest.mark.parametrize(
    ("check_id", "value", "limit", "unit", "texts"),
    [
        ("accuracy.rmse", 0.64549, 3.0, "m", ("0,645 m", "≤ 3 m")),
        ("photometry.spread", 0.159, [0.15, 0.3], "share", ("15,9 %", "15–30 %")),
        ("photometry.clipping", 0.00499, 0.005, "share", ("0,499 %", "< 0,5 %")),
        ("accuracy.count", None, 10, "points", ("–", "≥ 10")),
    ],
)
def test_a_checks_value_and_limit(check_id, value, limit, unit, texts):
    check = Check(check_id, value, limit, unit, "pass", "", True)
    assert (COMMAS.value(check), COMMAS.limit(check)) == tuple(each.replace(" ", "\u00a0") for each in texts)


def test_days():
    assert COMMAS.days(["2025-07-21", "2025-07-21"]) == "21.07.2025"
    assert Words().days(["2025-07-21", "2025-07-22"]) == "2025-07-21 – 2025-07-22"
    assert Words().moment("2025-07-21T09:05:00+00:00") == "2025-07-21 09:05 UTC"
    assert Words().days(None) == "unknown"


@pytest.mark.parametrize(
    ("check_id", "value", "limit", "unit", "verdict", "texts"),
    [
        ("accuracy.rmse", 3.0004, 3.0, "m", "fail", ("3.0004 m", "≤ 3 m")),
        ("accuracy.rmse", 1.00004, 0.99996, "m", "fail", ("1.00004 m", "≤ 0.99996 m")),
        ("accuracy.rmse", 2.9996, 3.0, "m", "pass", ("3.000 m", "≤ 3 m")),
        ("accuracy.rmse", 3 + 1e-9, 3.0, "m", "pass", ("3.000 m", "≤ 3 m")),
        ("accuracy.rmse", 0.15239, 0.1524, "m", "pass", ("0.152 m", "≤ 0.1524 m")),
        ("accuracy.max", 0.9496, 0.95, "share", "fail", ("94.96 %", "≥ 95 %")),
        ("seams.offset", 3.002, 3, "px", "fail", ("3.002 px", "≤ 3 px")),
        ("photometry.spread", 0.30004, [0.15, 0.3], "share", "warn", ("30.004 %", "15–30 %")),
        ("photometry.clipping", 0.004999, 0.005, "share", "pass", ("0.4999 %", "< 0.5 %")),
    ],
)
def test_rounding_keeps_a_value_on_its_side_of_the_limit(check_id, value, limit, unit, verdict, texts):
    check = Check(check_id, value, limit, unit, verdict, "", True)
    assert [each.replace("\u00a0", " ") for each in (Words().value(check), Words().limit(check))] == [*texts]
