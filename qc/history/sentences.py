"""The words for each action. They name no author, so that no language needs the author's gender."""

from collections.abc import Mapping
from typing import Any

from processing.messages import gettext_noop as _

# Placeholders are an event's details; `sheet`, `number` and `delivery` are looked up from its ids.
SENTENCES = {
    "project.created": _("The project was created."),
    "project.changed": _("The project's settings were changed."),
    "project.limits_changed": _("The limits were changed. The profile is %(profile)s."),
    "project.plan_changed": _("The sheet index or the area was changed."),
    "project.imprint_stated": _("The names on the documents were changed."),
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
    "sheet.viewed": _("Looking through sheet %(sheet)s at 1:1 began."),
    "sheet.looking_carried": _(
        "What was seen of version %(earlier)s of sheet %(sheet)s was carried over to version %(number)s, "
        "where the pixels are the same: %(percent)s %% of the sheet."
    ),
    "sheet.findings_carried": _(
        "Decisions on the machine's findings were carried over from version %(earlier)s of sheet %(sheet)s "
        "to version %(number)s, where the pixels are the same. Findings: %(count)s."
    ),
    "flight.stated": _(
        "The flight dates of the delivery “%(name)s” were set to %(flown_from)s – %(flown_to)s."
    ),
    "flight.listed": _("Sheets' flight dates were imported from %(file)s. Rows: %(count)s."),
    "flight.unlisted": _("The sheets' own flight dates were removed from the delivery “%(name)s”."),
    "production.stated": _("The production record of the delivery “%(name)s” was stated."),
    "production.withdrawn": _("The production record of the delivery “%(name)s” was withdrawn."),
    "points.imported": _("Check points were imported from %(file)s. Points: %(count)s."),
    "point.added": _("Point %(name)s was added."),
    "point.changed": _("The details of point %(name)s were changed."),
    "point.excluded": _("Point %(name)s was excluded."),
    "point.restored": _("Point %(name)s was brought back."),
    "point.measured": _("Point %(name)s was measured on sheet %(sheet)s."),
    "point.mark_withdrawn": _("A mark of point %(name)s on sheet %(sheet)s was withdrawn."),
    "point.not_identified": _("Point %(name)s could not be identified on sheet %(sheet)s."),
    "point.photo_added": _("A photo of point %(name)s was added."),
    "point.photo_removed": _("A photo of point %(name)s was removed."),
    "seam.observed": _("The seam %(name)s was observed."),
    "seam.observation_moved": _("An observation on the seam %(name)s was moved."),
    "seam.observation_withdrawn": _("An observation on the seam %(name)s was withdrawn."),
    "seam.waived": _("The seam %(name)s was waived."),
    "seamlines.imported": _("Seamlines were imported from %(name)s. Lines: %(count)s."),
    "seamlines.removed": _("The seamlines from %(name)s were removed."),
    "source.added": _("The source image %(name)s was added."),
    "source.removed": _("The source image %(name)s was removed."),
    "reference.added": _("The reference orthophoto %(name)s was added."),
    "reference.removed": _("The reference orthophoto %(name)s was removed."),
    "patch.marked": _("A patch was marked on sheet %(sheet)s."),
    "patch.withdrawn": _("A patch on sheet %(sheet)s was withdrawn."),
    "forest_zones.imported": _("Forest zones were imported from %(name)s. Zones: %(count)s."),
    "forest_zones.removed": _("The forest zones from %(name)s were removed."),
    "stops.imported": _("Stops were imported from %(name)s. Stops: %(count)s."),
    "stops.removed": _("The stops from %(name)s were removed."),
    "map_labels.imported": _("Labels for printed sheets were imported from %(name)s. Labels: %(count)s."),
    "map_labels.removed": _("The labels from %(name)s were removed."),
    "terrain.delivered": _("The terrain file %(name)s was handed in."),
    "terrain.removed": _("The terrain file %(name)s was removed."),
    "terrain.datum_stated": _("The terrain model's height datum was stated as “%(datum)s”."),
    "terrain.points_datum_stated": _("The datum of the surveyed heights was stated as “%(datum)s”."),
    "terrain.heights_imported": _("Surveyed heights were imported from %(name)s. Points: %(count)s."),
    "terrain.heights_removed": _("The surveyed heights from %(name)s were removed."),
    "defect.marked": _("Defect %(defect)s was marked on sheet %(sheet)s."),
    "defect.reported": _("A problem on sheet %(sheet)s was reported, as defect %(defect)s."),
    "defect.fixed": _("Defect %(defect)s on sheet %(sheet)s was said to be fixed."),
    "defect.disputed": _("Defect %(defect)s on sheet %(sheet)s was disputed."),
    "defect.confirmed": _("Defect %(defect)s on sheet %(sheet)s was confirmed."),
    "defect.regraded": _("Defect %(defect)s on sheet %(sheet)s was given another kind or severity."),
    "defect.closed": _("Defect %(defect)s on sheet %(sheet)s was closed."),
    "defect.reopened": _("Defect %(defect)s on sheet %(sheet)s was reopened."),
    "defect.dismissed": _("Defect %(defect)s on sheet %(sheet)s was dismissed."),
    "finding.confirmed": _("The machine's finding %(finding)s on %(name)s was confirmed."),
    "finding.dismissed": _("The machine's finding %(finding)s on %(name)s was dismissed."),
    "finding.reopened": _("The decision on the machine's finding %(finding)s on %(name)s was taken back."),
    "link.created": _("The link “%(name)s” to the accepted mosaic was made."),
    "link.revoked": _("The link “%(name)s” to the accepted mosaic was revoked."),
}

# Where this detail has this value, the action says something else.
VARIANTS: dict[str, tuple[str, object, str]] = {
    "sheet.verified": ("agrees", False, _("%(file)s differed from its checksum.")),
    "sheet.scheduled": ("due", None, _("The due date of sheet %(sheet)s was removed.")),
    "sheet.looked_at": ("confirmed", False, _("The visual check of sheet %(sheet)s was withdrawn.")),
    "sheet.decided": ("outcome", "rejected", _("Version %(number)s of sheet %(sheet)s was rejected.")),
    "flight.stated": ("flown_from", None, _("The flight dates of the delivery “%(name)s” were removed.")),
    "seam.waived": ("reason", "", _("The waiver of the seam %(name)s was lifted.")),
}

# By action and origin, where the machine had a part.
ORIGINS = {
    ("defect.marked", "proposed"): _(
        "Defect %(defect)s on sheet %(sheet)s was confirmed, as the machine proposed it."
    ),
    ("seam.observed", "matched"): _(
        "An offset that the machine matched on the seam %(name)s became an observation."
    ),
    ("seam.observed", "snapped"): _(
        "The seam %(name)s was observed, with the second mark snapped to a match."
    ),
}

SUBJECTS = {
    "project": _("Project"),
    "member": _("Members"),
    "invitation": _("Invitations"),
    "delivery": _("Deliveries"),
    "sheet": _("Sheets"),
    "flight": _("Flight dates"),
    "production": _("Production record"),
    "point": _("Check points"),
    "points": _("Tables of points"),
    "seam": _("Seams"),
    "seamlines": _("Seamlines"),
    "source": _("Source images"),
    "reference": _("Reference orthophoto"),
    "patch": _("Patches"),
    "forest_zones": _("Forest zones"),
    "stops": _("Stops"),
    "map_labels": _("Labels on printed sheets"),
    "terrain": _("Terrain model"),
    "defect": _("Defects"),
    "finding": _("Findings"),
    "link": _("Links"),
}

SETTINGS = {
    "name": _("Name"),
    "crs": _("Coordinate system"),
    "scale": _("Map scale"),
    "profile": _("Profile"),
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
    return ORIGINS.get((action, str(details.get("origin")))) or SENTENCES.get(action)
