"""The error budget for the calculator: alone, or starting from a delivery."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from typing import Any

from django.contrib.auth.models import User

from processing.budget.budget import Benchmarks, Budget, benchmarks_of, error_budget
from processing.budget.inputs import FIELDS, BudgetInputs
from processing.budget.prefill import frame_warnings, inputs_from
from processing.messages import gettext_noop as _
from processing.production.fields import Field
from processing.rules.order import DEFAULT_SCALE, Order
from processing.rules.profile import DEFAULT_PROFILE, SHIPPED_PROFILES, shipped_profile
from qc.models import Delivery
from qc.operations.accuracy import assess
from qc.operations.blindness import accuracy_for
from qc.production.records import record_of
from qc.terrain.standing import measured_height_error_m

Asked = Mapping[str, Any]

SCALE = Field("scale", "scale", _("Map scale"), "", 1, 100_000_000)
# A delivery brings its own.
OWN_TERMS = (
    Field("profile", "choice", _("Profile"), choices={name: name for name in SHIPPED_PROFILES}),
    Field("pixel_m", "number", _("Orthophoto pixel"), "m", 0.0001),
    Field("rmse_limit_m", "number", _("The contract's own RMSE limit"), "m", 0.0001),
    Field("measured_rmse_m", "number", _("Measured RMSE"), "m"),
)


def plain_budget(asked: Asked) -> tuple[Asked, Budget]:
    """With the values that it was computed from."""
    used = {
        **asked,
        "scale": asked.get("scale") or DEFAULT_SCALE,
        "profile": asked.get("profile") or DEFAULT_PROFILE,
    }
    order = Order(shipped_profile(used["profile"]), used["scale"], pixel_m=used.get("pixel_m"))
    benchmarks = _with_limit(benchmarks_of(order, used.get("measured_rmse_m")), used.get("rmse_limit_m"))
    return used, error_budget(_inputs(used), order, benchmarks)


def delivery_budget(delivery: Delivery, user: User, asked: Asked) -> tuple[Asked, Budget]:
    """What is asked takes the place of the project's scale and the record's items."""
    record, order = record_of(delivery, with_photos=False), delivery.order
    stated = inputs_from(record)
    if stated.terrain_error_m is None:
        stated = replace(stated, terrain_error_m=measured_height_error_m(delivery))
    used = {**asdict(stated), **asked, "scale": asked.get("scale") or order.scale}
    accuracy = accuracy_for(user, delivery.project, delivery.accuracy or assess(delivery, order))
    measured_m = accuracy["statistics"]["rmse_m"] if accuracy["statistics"] else None
    asked_order = replace(order, scale=used["scale"], pixel_m=order.pixel_m or accuracy["pixel_m"])
    benchmarks = benchmarks_of(asked_order, measured_m)
    # The delivery's own limit may depend on more than its order, such as its slope.
    if asked_order.scale == order.scale:
        benchmarks = _with_limit(benchmarks, accuracy["rmse_limit_m"])
    inputs = _inputs(used)
    budget = error_budget(inputs, asked_order, benchmarks)
    return used, replace(budget, warnings=[*frame_warnings(record, inputs), *budget.warnings])


def _with_limit(benchmarks: Benchmarks, limit_m: float | None) -> Benchmarks:
    return replace(benchmarks, rmse_limit_m=limit_m, loosest_rmse_limit_m=None) if limit_m else benchmarks


def _inputs(used: Asked) -> BudgetInputs:
    return BudgetInputs(**{key: used.get(key) for key in FIELDS})
