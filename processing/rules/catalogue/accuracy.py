"""The checks of absolute accuracy."""

from processing.messages import gettext_noop as _
from processing.rules.catalogue.definitions import NOT_STATED, Definition, Setting

AS_GENTLER = _("As on gentler ground")
AS_FINER = _("As with a finer pixel")


def _rmse_limit(key: str, label: str, unset: str) -> Setting:
    return Setting(key, "length", label, units=("m", "px", "mm"), unset=unset)


def _slope(key: str, label: str, unset: str = "") -> Setting:
    return Setting(key, "number", label, most=90, unit="°", unset=unset)


DEFINITIONS = [
    Definition(
        "accuracy.rmse",
        _("RMSE"),
        (
            _rmse_limit("limit", _("At most"), NOT_STATED),
            _rmse_limit("sloping_limit", _("On sloping ground, at most"), AS_GENTLER),
            _rmse_limit("steep_limit", _("On steep ground, at most"), AS_GENTLER),
            _slope("sloping_over_deg", _("Sloping means over")),
            _slope("steep_over_deg", _("Steep means over")),
            _slope("slope_deg", _("Slope, where neither point nor terrain model gives it"), NOT_STATED),
            _rmse_limit("coarse_limit", _("With a coarse pixel, at most"), AS_FINER),
            _rmse_limit("coarse_steep_limit", _("With a coarse pixel on steep ground, at most"), AS_GENTLER),
            Setting("coarse_from_m", "number", _("A coarse pixel is at least"), unit="m"),
            Setting("limit_required", "flag", _("Incomplete until a limit is stated")),
            Setting("add_own_error", "flag", _("Add the points' own error, as the ASPRS does")),
        ),
        ascending=(("sloping_over_deg", "steep_over_deg"),),
    ),
    Definition(
        "accuracy.max",
        _("Maximum error"),
        (
            Setting("limit", "length", _("Within")),
            Setting("share_within", "share", _("Of the points, at least")),
        ),
        relation="≥",
    ),
    Definition(
        "accuracy.bias",
        _("Mean error"),
        (
            Setting("limit", "length", _("On each axis, under")),
            Setting(
                "significance",
                "share",
                _("A larger mean passes if chance explains it, at a significance of"),
                least=0.0001,
                most=0.5,
                unset=_("No test"),
            ),
        ),
        relation="<",
    ),
    Definition(
        "accuracy.blunders",
        _("Blunders"),
        (
            Setting("limit", "length", _("On each axis, at most")),
            Setting(
                "outlier_medians", "number", _("Flag a residual over this many times the median"), least=1
            ),
            Setting("outlier_over", "length", _("Flag it only if it is also over"), units=("m", "px", "mm")),
        ),
    ),
    Definition(
        "accuracy.count",
        _("Number of points"),
        (
            Setting(
                "images_per_point",
                "number",
                _("One point for this many source photos"),
                least=1,
                unset=_("Photos do not matter"),
            ),
            Setting("least", "count", _("At least")),
            Setting("least_for_few_images", "count", _("With few photos, at least")),
            Setting("few_images_under", "count", _("Few photos means under")),
        ),
        relation="≥",
    ),
    Definition(
        "accuracy.spread",
        _("Sheets with points"),
        (Setting("every_nth_sheet", "number", _("One sheet in every"), least=1),),
        relation="≥",
    ),
    Definition(
        "accuracy.quadrants",
        _("Points in each quadrant"),
        (Setting("least_share", "share", _("Of the points, at least"), most=0.25),),
        relation="≥",
    ),
    Definition(
        "accuracy.spacing",
        _("Points too close together"),
        (Setting("share_of_diagonal", "share", _("Apart by this much of the diagonal, at least")),),
    ),
    Definition(
        "accuracy.reference",
        _("Points' own error"),
        (
            Setting("share_of_rmse_limit", "share", _("Of the RMSE's limit, at most")),
            Setting(
                "own_error", "length", _("Error of points that state none"), units=("m",), unset=NOT_STATED
            ),
            Setting(
                "base_map_from_scale",
                "count",
                _("Points from the base map warn at scales larger than 1:"),
                unset=_("Never"),
            ),
        ),
    ),
]
