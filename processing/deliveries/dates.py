"""Days as people and spreadsheets write them."""

import re
from contextlib import suppress
from datetime import date

from processing.grids.spelling import plain

TIME = re.compile(r"(?:T|,? )\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|z|[+-]\d\d:?\d\d)?$", re.IGNORECASE)
YEAR_WORD = re.compile(r" ?r\.?$")  # Polish: 2024 r.
YEAR_FIRST = re.compile(r"(\d{4})([-./])(\d\d?)\2(\d\d?)|(\d{4})(\d\d)(\d\d)", re.ASCII)
YEAR_LAST = re.compile(r"(\d\d?)([-./]) ?(\d\d?)\2 ?(\d{4})", re.ASCII)
DAY_THEN_WORD = re.compile(r"(?P<day>[0-9]{1,2})[-./ ]+(?P<month>[^\W\d]+)[-./, ]+(?P<year>[0-9]{4})")
WORD_THEN_DAY = re.compile(r"(?P<month>[^\W\d]+)\.? (?P<day>[0-9]{1,2}),? (?P<year>[0-9]{4})")
MONTHS = (
    "january february march april may june july august september october november december",
    "stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia",
)
ROMAN_MONTHS = "i ii iii iv v vi vii viii ix x xi xii"
MONTH_NUMBERS = {
    spelling: number
    for names in (*MONTHS, ROMAN_MONTHS)
    for number, name in enumerate(names.split(), start=1)
    for spelling in ((name,) if names == ROMAN_MONTHS else (name, name[:3]))
}


def readings(text: str) -> list[date]:
    """Every day that the text can mean: none for `1.5.24`, two for `01/05/2024`."""
    text = YEAR_WORD.sub("", TIME.sub("", " ".join(plain(text).split())))
    days = set()
    for year, month, day in _candidates(text):
        with suppress(ValueError):
            days.add(date(year, month, day))
    return sorted(days)


def _candidates(text: str) -> list[tuple[int, int, int]]:
    if match := YEAR_FIRST.fullmatch(text):
        year, month, day = (int(part) for part in match.groups() if part and part.isdigit())
        return [(year, month, day)]
    if match := YEAR_LAST.fullmatch(text):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        # Those who write the month first do not use points.
        return [(year, second, first), *([] if match[2] == "." else [(year, first, second)])]
    if match := DAY_THEN_WORD.fullmatch(text) or WORD_THEN_DAY.fullmatch(text):
        return [(int(match["year"]), MONTH_NUMBERS.get(match["month"].lower(), 0), int(match["day"]))]
    return []
