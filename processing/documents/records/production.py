"""The production record in words."""

from typing import Any

from processing.documents.dossier import Sheet
from processing.documents.register import Register
from processing.documents.words import Words
from processing.messages import gettext_noop as _
from processing.production.fields import Field

FILM_ONLY = ("film", "scan_pixel_um", "film_resolution_lp_mm")
DIGITAL_ONLY = ("sensor_pixel_um",)
MOST_PHOTOS = 40

Item = tuple[str, str | None]  # a label, and what is stated


def production_items(register: Register, say: Words) -> list[Item]:
    """Without those that a camera of the stated kind cannot have, and without the remarks."""
    record = register.production
    idle = FILM_ONLY if record.is_digital else DIGITAL_ONLY if record.is_film else ()
    return [
        (say.translate(field.label), None if value is None else _worded(field, value, say))
        for field, value in record.items()
        if field.key not in ("documents", "remarks") and not (field.key in idle and value is None)
    ]


def sheet_items(register: Register, sheet: Sheet, say: Words) -> list[Item]:
    """The long ones: the sheet's photos, and any remarks."""
    photos, remarks = register.photos(sheet), register.production.remarks
    listed = [f"{photo.name} ({say.day(photo.day.isoformat())})" for photo in photos[:MOST_PHOTOS]]
    if len(photos) > MOST_PHOTOS:
        listed.append(say(_("and %(n)d more"), n=len(photos) - MOST_PHOTOS))
    items: list[Item] = [(say(_("Photos of this sheet")), ", ".join(listed) or None)]
    return [*items, (say(_("Remarks")), remarks)] if remarks else items


def _worded(field: Field, value: Any, say: Words) -> str:
    match field.kind:
        case "text":
            return str(value)
        case "flag":
            return say(_("Yes") if value else _("No"))
        case "choice":
            return say.translate(field.choices[value])
        case "day":
            return say.day(value.isoformat())
        case "scale":
            return f"1:{say.number(value)}"
        case _:
            return say.amount(value, field.unit) if field.unit else say.number(value)
