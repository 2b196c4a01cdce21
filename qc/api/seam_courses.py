"""What the machine found on a seam, short enough for a list of thousands."""

import json
from collections.abc import Callable
from dataclasses import replace
from itertools import groupby
from typing import Any

from django.db.models import F, TextField
from django.db.models.functions import Cast
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from processing.inspection.course import Stretch
from processing.rules.order import Order
from processing.rules.review import OVER, ObservedSeam, OffsetGrade, counted_matches, observations_lacking

GRADES = ["within", "occasional", "beyond", "no_limit"]
# To annotate seams with. The matches themselves stay in the database.
# Courses come as text: thousands that are parsed at once keep the garbage collector busy for seconds.
INSPECTED: dict[str, F | Cast] = {
    "tried": F("inspection__tried"),
    "trusted": F("inspection__trusted"),
    "course_json": Cast("inspection__course", TextField()),
}

Grader = Callable[[float, float], OffsetGrade]


@extend_schema_field({"type": "array", "items": {"type": "array", "items": {}}})
class CourseField(serializers.JSONField):
    pass


class AutomaticSerializer(serializers.Serializer[Any]):
    tried = serializers.IntegerField()
    trusted = serializers.IntegerField()
    counted = serializers.IntegerField(help_text="How many matches count as observations.")
    stands_in = serializers.BooleanField(help_text="Without those, the seam would lack observations.")
    offset_m = serializers.FloatField(allow_null=True, help_text="The largest.")
    offset_px = serializers.FloatField(allow_null=True)
    grade = serializers.ChoiceField(GRADES, allow_null=True)
    awaiting_m = serializers.FloatField(
        allow_null=True, help_text="The largest offset over the limit that nobody has settled."
    )
    unreadable = serializers.BooleanField()
    course = CourseField(
        help_text="[from, to, grade] in shares of the line's length. Null: nothing to measure there."
    )


def automatic_of(seam: Any, observed: ObservedSeam, order: Order, grade: Grader) -> dict[str, Any] | None:
    """For a seam that is annotated with INSPECTED. None until the machine has inspected it."""
    matched, pixel_m = observed.matched, observed.pixel_m
    if seam.tried is None or matched is None:
        return None
    course = json.loads(seam.course_json)
    worst_m = max((offset_m for _from, _to, offset_m in course if offset_m is not None), default=None)
    worst = None if worst_m is None else grade(worst_m, pixel_m)
    unsettled_m = max(matched.worst_m or 0, matched.forest_worst_m or 0)

    def grade_of(stretch: Stretch) -> OffsetGrade | None:
        if stretch[2] is None:
            return None
        return grade(stretch[2], pixel_m) if worst in OVER else worst

    counted = counted_matches(observed, order)
    runs = [(key, list(run)) for key, run in groupby(course, grade_of)]
    return {
        "tried": seam.tried,
        "trusted": seam.trusted,
        "counted": counted,
        "stands_in": bool(counted and observations_lacking(replace(observed, matched=None), order)),
        "offset_m": worst_m,
        "offset_px": None if worst_m is None else worst_m / pixel_m,
        "grade": worst,
        "awaiting_m": unsettled_m if grade(unsettled_m, pixel_m) in OVER else None,
        "unreadable": matched.unread,
        "course": [(run[0][0], run[-1][1], key) for key, run in runs] or [(0, 1, None)],
    }
