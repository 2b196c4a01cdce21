"""The checks that reviewers' work feeds: seams, and the look at a sheet."""

from processing.messages import gettext_noop as _
from processing.rules.catalogue.definitions import Definition, Setting

DEFINITIONS = [
    Definition(
        "seams.count",
        _("Edge observations"),
        (Setting("least", "count", _("On each edge, at least")),),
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
    Definition("visual", _("Visual check")),
]
