"""The checks on seams and on the look of a sheet, by reviewers and by the machine."""

from processing.messages import gettext_noop as _
from processing.rules.catalogue.definitions import Definition, Setting

DEFINITIONS = [
    Definition(
        "seams.count",
        _("Edge observations"),
        (
            Setting("least", "count", _("On each edge, at least")),
            Setting("matches_count", "flag", _("Trusted automatic matches within the limit count")),
        ),
        relation="≥",
    ),
    Definition(
        "seams.offset",
        _("Seam offset"),
        (
            Setting("limit", "length", _("At most")),
            Setting("occasional_limit", "length", _("Now and then, at most"), unset=_("No exception")),
            Setting("occasional_share", "share", _("Now and then means this share of the observations")),
            Setting("occasional_least", "count", _("Or this many, if that is more")),
        ),
    ),
    Definition("seams.matches", _("Matched seam offset")),
    Definition(
        "seams.tone",
        _("Tone across seams"),
        (
            Setting("limit", "number", _("Colour difference, at most"), unit="ΔE", unset=_("No limit")),
            Setting("brightness_levels", "number", _("Brightness, in levels of 256"), unset=_("No limit")),
        ),
    ),
    Definition("inspection.suspects", _("Suspects")),
    Definition(
        "inspection.reference",
        _("Offset from the reference orthophoto"),
        (Setting("limit", "length", _("The median, at most")),),
    ),
    Definition("visual", _("Visual check"), relation="≥"),
]
