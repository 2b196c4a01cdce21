"""The names on a project's documents, which no measurement tells."""

from processing.messages import gettext_noop as _

FIELDS = {
    "agency": _("Ordering agency"),
    "contractor": _("Contractor"),
    "contract": _("Contract number"),
    "made_in": _("Year of production"),
    "publisher": _("Publisher"),
    "published_in": _("Year of publication"),
    "edition": _("Edition"),
    "isbn": "ISBN",
    "rights": _("Notice on copying"),
}
