"""Names that occur more than once."""

from collections.abc import Hashable, Iterable

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points.records import SurveyedPoint
from processing.vectors.text import first_few as first_few

BETWEEN_LINES = _(
    "%(file)s, line %(place)s: point “%(name)s” is also on line %(first)s, with other "
    "surveyed coordinates. Rename or delete one of them."
)
BETWEEN_FEATURES = _(
    "%(file)s, feature %(place)s: point “%(name)s” is also feature %(first)s, with other "
    "surveyed coordinates. Rename or delete one of them."
)


def refuse_conflicts(
    problem: str, file: str, places: Iterable[int], names: Iterable[str], positions: Iterable[Hashable]
) -> None:
    """`places` are lines or features; `positions` must agree wherever a name recurs."""
    seen: dict[str, tuple[int, Hashable]] = {}
    for place, name, position in zip(places, names, positions, strict=True):
        first, first_position = seen.setdefault(name, (place, position))
        if position != first_position:
            raise InputError(problem, file=file, place=place, name=name, first=first)


def merge_repeats(
    file: str, points: Iterable[SurveyedPoint]
) -> tuple[tuple[SurveyedPoint, ...], tuple[Message, ...]]:
    kept: dict[str, SurveyedPoint] = {}
    repeated = {point.name: None for point in points if kept.setdefault(point.name, point) is not point}
    merged = _("%(file)s: points listed more than once were taken once: %(names)s.")
    warnings = (message(merged, file=file, names=first_few(list(repeated))),) if repeated else ()
    return tuple(kept.values()), warnings
