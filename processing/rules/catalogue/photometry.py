"""The photometric checks."""

from processing.messages import gettext_noop as _
from processing.rules.catalogue.definitions import Definition, Setting

BETWEEN = (Setting("least_share", "share", _("At least")), Setting("most_share", "share", _("At most")))
LEAST_TO_MOST = (("least_share", "most_share"),)

DEFINITIONS = [
    Definition("photometry.spread", _("Spread"), BETWEEN, ascending=LEAST_TO_MOST),
    Definition(
        "photometry.range",
        _("Useful range"),
        (*BETWEEN, Setting("tail_share", "share", _("Pixels left out at each end"), most=0.5)),
        ascending=LEAST_TO_MOST,
    ),
    Definition(
        "photometry.clipping", _("Clipping"), (Setting("under_share", "share", _("Under")),), relation="<"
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
]
