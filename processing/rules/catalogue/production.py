"""The checks of the production record."""

from processing.messages import gettext_noop as _
from processing.production.fields import DOCUMENTS
from processing.rules.catalogue.definitions import Definition, Setting

DEFINITIONS = [
    Definition(
        "production.scan_pixel",
        _("Scan pixel"),
        (
            Setting("black_and_white_least_um", "number", _("Black and white, at least"), unit="µm"),
            Setting("black_and_white_most_um", "number", _("Black and white, at most"), unit="µm"),
            Setting("colour_least_um", "number", _("Colour, at least"), unit="µm"),
            Setting("colour_most_um", "number", _("Colour, at most"), unit="µm"),
        ),
        relation="",
        ascending=(
            ("black_and_white_least_um", "black_and_white_most_um"),
            ("colour_least_um", "colour_most_um"),
        ),
    ),
    Definition(
        "production.scan_resolution",
        _("Scan resolution"),
        (Setting("map_dpi", "number", _("At map scale, at least"), unit="dpi"),),
        relation="≥",
    ),
    Definition(
        "production.scan_coarsest",
        _("Coarsest scan"),
        (Setting("most_um", "number", _("At most"), unit="µm"),),
    ),
    Definition(
        "production.pixel_ratio",
        _("Pixel against the source"),
        (
            Setting("least_share", "share", _("Larger by at least")),
            Setting("most_share", "share", _("Larger by at most")),
        ),
        relation="",
        ascending=(("least_share", "most_share"),),
    ),
    Definition(
        "production.pixel_size",
        _("Recommended pixel"),
        (Setting("limit", "length", _("At most"), units=("m", "px", "mm"), unset=_("By table 5.2")),),
    ),
    Definition(
        "production.enlargement",
        _("Enlargement K"),
        (
            Setting("least", "number", _("At least")),
            Setting("most", "number", _("At most")),
            Setting("most_at_lp_mm", "number", _("More, for film that resolves over"), least=1, unit="lp/mm"),
        ),
        relation="",
        ascending=(("least", "most"),),
    ),
    Definition(
        "production.resampling",
        _("Resampling"),
        (
            Setting("accept_nearest", "flag", _("Accept nearest neighbour, as for a trial")),
            Setting("accept_bicubic_anywhere", "flag", _("Accept bicubic outside mountains")),
        ),
        relation="",
    ),
    Definition(
        "production.mountain_pixel",
        _("Pixel in mountains"),
        (Setting("smaller_share", "share", _("Smaller than the recommended pixel by at least")),),
    ),
    Definition(
        "production.terrain_grid",
        _("Stated grid step"),
        (Setting("limit", "length", _("At most"), units=("m", "px", "mm"), unset=_("By table 5.3")),),
    ),
    Definition("production.terrain_form", _("TIN in towns"), relation=""),
    Definition(
        "production.dates",
        _("Days between photos"),
        (Setting("most_days", "count", _("In one sheet, at most")),),
    ),
    Definition(
        "production.targets",
        _("Width of the targets"),
        (Setting("least", "length", _("At least (px are the photos')"), units=("m", "px", "mm")),),
        relation="≥",
    ),
    Definition(
        "production.expected_error",
        _("Expected error"),
        (
            Setting("limit", "length", _("At most")),
            Setting("control_factor", "number", _("Times the RMSE at control points")),
            Setting("check_factor", "number", _("Times the RMSE at independent check points")),
        ),
    ),
    Definition(
        "production.documents",
        _("Documents handed over"),
        tuple(Setting(code, "flag", label) for code, label in DOCUMENTS.items()),
        relation="≥",
    ),
]
