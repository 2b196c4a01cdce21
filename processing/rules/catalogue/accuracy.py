"""The checks of absolute accuracy."""

from processing.messages import gettext_noop as _
from processing.rules.catalogue.definitions import Definition, Setting

DEFINITIONS = [
    Definition(
        "accuracy.rmse",
        _("RMSE"),
        (Setting("limit", "length", _("At most"), units=("m", "px", "mm"), unset=_("Not stated")),),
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
        "accuracy.count",
        _("Number of points"),
        (
            Setting("images_per_point", "number", _("Source photos for each point"), least=1),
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
        "accuracy.reference",
        _("Points' own error"),
        (Setting("share_of_rmse_limit", "share", _("Of the RMSE's limit, at most")),),
    ),
]
