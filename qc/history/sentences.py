"""The words for each action. They name no author, so that no language needs the author's gender."""

from collections.abc import Mapping
from typing import Any

from processing.messages import gettext_noop as _

# Placeholders are an event's details; `sheet`, `number` and `delivery` are looked up from its ids.
SENTENCES = {
    "project.created": _("The project was created."),
    "project.changed": _("The project's settings were changed."),
    "project.plan_changed": _("The sheet index or the area was changed."),
    "member.added": _("%(username)s was added, with the role %(role)s."),
    "member.changed": _("%(username)s was given the role %(role)s."),
    "member.removed": _("%(username)s was removed from the project."),
    "invitation.created": _("An invitation was made for the role %(role)s."),
    "invitation.revoked": _("An invitation for the role %(role)s was revoked."),
    "invitation.accepted": _("An invitation for the role %(role)s was accepted."),
    "delivery.created": _("The delivery “%(name)s” was started."),
    "delivery.changed": _("The settings of the delivery “%(delivery)s” were changed."),
    "delivery.signed_off": _("The delivery “%(name)s” was signed off."),
    "delivery.reopened": _("The delivery “%(name)s” was reopened."),
    "sheet.delivered": _("Version %(number)s of sheet %(sheet)s was delivered."),
    "sheet.reread": _("Sheet %(sheet)s was measured again, with another band layout."),
    "sheet.verified": _("%(file)s agreed with its checksum."),
    "sheet.assigned": _("Sheet %(sheet)s was assigned to %(assignee)s."),
    "sheet.unassigned": _("Sheet %(sheet)s was taken from its reviewer."),
    "sheet.scheduled": _("The due date of sheet %(sheet)s was set to %(due)s."),
    "sheet.looked_at": _("The visual check of sheet %(sheet)s was confirmed."),
    "sheet.decided": _("Version %(number)s of sheet %(sheet)s was accepted."),
}

# Where this detail has this value, the action says something else.
VARIANTS: dict[str, tuple[str, object, str]] = {
    "sheet.verified": ("agrees", False, _("%(file)s differed from its checksum.")),
    "sheet.scheduled": ("due", None, _("The due date of sheet %(sheet)s was removed.")),
    "sheet.looked_at": ("confirmed", False, _("The visual check of sheet %(sheet)s was withdrawn.")),
    "sheet.decided": ("outcome", "rejected", _("Version %(number)s of sheet %(sheet)s was rejected.")),
}

SUBJECTS = {
    "project": _("Project"),
    "member": _("Members"),
    "invitation": _("Invitations"),
    "delivery": _("Deliveries"),
    "sheet": _("Sheets"),
}

SETTINGS = {
    "name": _("Name"),
    "crs": _("Coordinate system"),
    "scale": _("Map scale"),
    "pixel_m": _("Pixel size (m)"),
    "bands": _("Bands ordered"),
    "band_layout": _("Band layout of the files"),
    "bit_depth": _("Bit depth"),
    "lossy_allowed": _("Lossy compression"),
    "blind_measurement": _("Blind measurement"),
    "required_seen_share": _("Share to be seen at 1:1"),
    "client_downloads": _("Clients may download"),
    "index": _("Sheet index"),
    "index_scale": _("Scale of the sheet index"),
    "area_bounds": _("Bounds of the area"),
    "public": _("Imagery open to anybody"),
    "source_photos": _("Source photos"),
    "due": _("Due date"),
}


def template_for(action: str, details: Mapping[str, Any]) -> str | None:
    if action in VARIANTS:
        key, value, template = VARIANTS[action]
        if key in details and details[key] == value:
            return template
    return SENTENCES.get(action)
