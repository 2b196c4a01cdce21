"""Rules on a sheet's name and its place in the sheet index (§23)."""

from processing.grids.placing import SheetPlace
from processing.messages import gettext_noop as _
from processing.messages import message
from processing.rules.checks import Check
from processing.rules.order import Order

NO_INDEX = message(_("No sheet grid is ordered."))


def judge_place(place: SheetPlace | None, order: Order) -> list[Check]:
    return [] if place is None else order.profile.in_force(_name(place, order), _fill(place, order))


def _name(place: SheetPlace, order: Order) -> Check:
    rule = order.profile["file.name"]
    if place.state not in ("misnamed", "misplaced"):
        if place.cell is None:
            return rule.check("not_measured", None, None, note=NO_INDEX, may_bind=False)
        return rule.check("pass", place.named, place.cell)
    if place.named and place.cell:
        note = message(
            _("Named %(named)s, but it lies on %(cell)s. Rename the file, or correct its georeference."),
            named=place.named,
            cell=place.cell,
        )
    elif place.named:
        note = message(
            _("Named %(named)s, but it lies elsewhere. Check its georeference and coordinate system."),
            named=place.named,
        )
    elif place.cell:
        note = message(
            _("The name is no sheet of the grid ordered. The file lies on %(cell)s: name it so."),
            cell=place.cell,
        )
    else:
        note = message(
            _(
                "The name is no sheet of the grid ordered, and the file lies on no single one. "
                "Check the grid's scale and the file's georeference."
            )
        )
    return rule.check(rule.verdict(False), place.named, place.cell, note=note)


def _fill(place: SheetPlace, order: Order) -> Check:
    rule = order.profile["coverage.fill"]
    if place.filled_share is not None:
        note = None
        if place.unfilled is not None:
            note = message(
                _("Part of %(cell)s has no picture. Deliver it whole, or correct the project's area."),
                cell=place.cell or "",
            )
        return rule.check(rule.verdict(note is None), place.filled_share, 1.0, "share", note)
    if place.state == "unexpected" or place.cell:
        note = message(_("The sheet lies outside the project's area. Leave it out, or correct the area."))
        return rule.check("warn", None, 1.0, "share", note, may_bind=False)
    if place.state == "ok":
        return rule.check("not_measured", None, 1.0, "share", NO_INDEX, may_bind=False)
    note = message(_("It is not known which sheet the file should fill."))
    return rule.check("not_measured", None, 1.0, "share", note)
