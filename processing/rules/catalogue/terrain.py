"""The checks of the terrain model."""

from processing.messages import gettext_noop as _
from processing.rules.catalogue.definitions import Definition, Setting

HEIGHT = ("m",)
# As `processing.terrain.datums` names them.
DATUMS = ("PL-KRON86-NH", "PL-EVRF2007-NH", "Kronsztadt 60", "EVRF2019", "DHHN2016")
DATUMS_ELSEWHERE = ("NAVD88", "NGVD29", "EGM96", "EGM2008")
DATUM_CHOICES = {**{name: name for name in (*DATUMS, *DATUMS_ELSEWHERE)}, "ellipsoidal": _("Ellipsoidal")}
GROUNDS = {"easy": _("Easy"), "medium": _("Medium"), "hard": _("Hard")}
LEAST_POINTS = Setting("least_points", "count", _("A sheet is judged by its own points from"), least=1)

DEFINITIONS = [
    Definition(
        "terrain.extent",
        _("Terrain model's margin"),
        (Setting("margin", "length", _("Beyond the sheet, at least"), units=("m", "px", "mm")),),
        relation="≥",
    ),
    Definition(
        "terrain.datum",
        _("Height datum"),
        (
            Setting("ordered", "choice", _("Datum ordered"), choices=DATUM_CHOICES, unset=_("Not stated")),
            Setting("offset", "length", _("Constant offset, at most"), units=HEIGHT),
            Setting("constant_ratio", "number", _("Constant means this many times its scatter"), least=1),
        ),
        relation="",
    ),
    Definition(
        "terrain.grid",
        _("Terrain model's grid step"),
        (
            Setting("limit", "length", _("At most"), units=("m", "px", "mm"), unset=_("By table 5.3")),
            Setting("ground", "choice", _("Ground"), choices=GROUNDS, unset=_("By slope")),
            Setting("easy_to_deg", "number", _("Easy ground slopes at most"), most=90, unit="°"),
            Setting("medium_to_deg", "number", _("Medium ground slopes at most"), most=90, unit="°"),
            Setting("alpha_easy", "number", _("α on easy ground"), most=1),
            Setting("alpha_medium", "number", _("α on medium ground"), most=1),
            Setting("alpha_hard", "number", _("α on hard ground"), most=1),
        ),
        ascending=(("easy_to_deg", "medium_to_deg"),),
    ),
    Definition(
        "terrain.voids",
        _("Voids in the terrain model"),
        (Setting("area_m2", "number", _("Under a sheet, at most"), unit="m²"),),
    ),
    Definition(
        "terrain.spikes",
        _("Spikes in the terrain model"),
        (
            Setting("height_m", "number", _("Off the ground around, at most"), least=0.3, unit="m"),
            Setting("ratio", "number", _("A spike is this many times the relief around it"), least=3),
        ),
    ),
    Definition(
        "terrain.rmse",
        _("Height RMSE at points"),
        (
            Setting(
                "limit", "length", _("At most"), units=("m", "px", "mm"), unset=_("By the contour interval")
            ),
            Setting("contour_interval", "length", _("Contour interval"), units=HEIGHT, unset=_("By slope")),
            Setting("gentle_interval", "length", _("Contour interval on gentle ground"), units=HEIGHT),
            Setting("steep_interval", "length", _("Contour interval on steep ground"), units=HEIGHT),
            Setting("steep_over_deg", "number", _("Steep means over"), most=90, unit="°"),
            Setting("intervals_to_scale", "count", _("These two hold for scales down to 1:")),
            Setting("interval_divisor", "number", _("The limit is the interval divided by"), least=1),
            Setting("allow_for_grid", "flag", _("Allow for interpolation in the grid (α d)")),
            LEAST_POINTS,
        ),
    ),
    Definition(
        "terrain.profile",
        _("Height RMSE along a profile"),
        (
            Setting("limit", "length", _("At most"), units=("m", "px", "mm"), unset=_("As at points")),
            LEAST_POINTS,
        ),
    ),
]
