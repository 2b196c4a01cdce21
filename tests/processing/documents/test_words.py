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
