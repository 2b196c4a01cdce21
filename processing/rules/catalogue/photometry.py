"""The photometric checks."""

from processing.messages import gettext_noop as _
from processing.rules.catalogue.definitions import Definition, Setting

BETWEEN = (Setting("least_share", "share", _("At least")), Setting("most_share", "share", _("At most")))
LEAST_TO_MOST = (("least_share", "most_share"),)
ON = Setting("on", "choice", _("Judged on"), choices={"bands": _("Each band"), "luminance": _("Luminance")})

DEFINITIONS = [
    Definition("photometry.spread", _("Spread"), (*BETWEEN, ON), ascending=LEAST_TO_MOST),
    Definition(
        "photometry.range",
        _("Useful range"),
        (*BETWEEN, Setting("tail_share", "share", _("Pixels left out at each end"), most=0.5)),
        ascending=LEAST_TO_MOST,
    ),
    Definition(
        "photometry.clipping",
        _("Clipping"),
        (
            Setting("under_share", "share", _("Under")),
            ON,
            Setting("end_levels", "count", _("Levels of luminance at each end, of 256"), least=1, most=64),
        ),
        relation="<",
    ),
    Definition(
        "photometry.gaps",
        _("Histogram gaps"),
        (Setting("neighbour_pixels", "count", _("Pixels in a gap's neighbours, at least")),),
    ),
    Definition(
        "photometry.spikes",
        _("Histogram spikes"),
        (Setting("ratio", "number", _("Times fuller or emptier than its neighbours"), least=1),),
    ),
    Definition(
        "photometry.contrast", _("Change of contrast"), (Setting("change_share", "share", _("At most")),)
    ),
    Definition(
        "photometry.noise",
        _("Change of noise"),
        (Setting("rise_share", "share", _("Rise beyond rounding and chance, at most")),),
    ),
    Definition(
        "photometry.hue",
        _("Hue"),
        (
            Setting(
                "neighbours_deg", "number", _("Difference from the neighbours, at most"), most=180, unit="°"
            ),
            Setting("least_continuity", "share", _("Continuity, at least")),
            Setting(
                "odd_deviations", "number", _("Map: odd brightness or spread, in deviations from the median")
            ),
            Setting("odd_share", "share", _("Map: odd brightness or spread, least share of the levels")),
        ),
    ),
    Definition(
        "photometry.peak",
        _("Luminance peak"),
        (Setting("within_share", "share", _("Off the middle level, at most")),),
    ),
    Definition(
        "photometry.neutral",
        _("Colour balance"),
        (
            Setting("within_share", "share", _("Red, green and blue differ by at most")),
            Setting(
                "of",
                "choice",
                _("As a share of"),
                choices={"mean": _("Their mean"), "levels": _("All levels")},
            ),
        ),
    ),
    Definition(
        "photometry.uniform",
        _("Signal to noise"),
        (Setting("above", "number", _("Mean over deviation, above")),),
        relation=">",
    ),
]
