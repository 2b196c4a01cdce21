"""Names that occur more than once."""

from collections.abc import Hashable, Iterable, Sequence

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points.grid import Row
from processing.points.records import SurveyedPoint

NAMES_SHOWN = 5


def first_few(names: Sequence[str]) -> str:
    return ", ".join(names[:NAMES_SHOWN]) + ", …" * (len(names) > NAMES_SHOWN)


def refuse_conflicts(file: str, rows: Sequence[Row], positions: Iterable[tuple[str, Hashable]]) -> None:
    """`positions` has each row's name, and what must agree wherever that name recurs."""
    seen: dict[str, tuple[int, Hashable]] = {}
    for row, (name, position) in zip(rows, positions, strict=True):
        first_line, first_position = seen.setdefault(name, (row.line, position))
        if position != first_position:
            raise InputError(
                _(
                    "%(file)s, line %(line)s: point “%(name)s” is also on line %(first_line)s, with other "
                    "surveyed coordinates. Rename or delete one of them."
                ),
                file=file,
                line=row.line,
                name=name,
                first_line=first_line,
            )


def merge_repeats(
    file: str, points: Iterable[SurveyedPoint]
) -> tuple[tuple[SurveyedPoint, ...], tuple[Message, ...]]:
    kept: dict[str, SurveyedPoint] = {}
    repeated = {point.name: None for point in points if kept.setdefault(point.name, point) is not point}
    merged = _("%(file)s: points listed more than once were taken once: %(names)s.")
    warnings = (message(merged, file=file, names=first_few(list(repeated))),) if repeated else ()
    return tuple(kept.values()), warnings
