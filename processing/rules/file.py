"""Rules on the file itself (§10, §11, §14, §21)."""

from decimal import ROUND_HALF_UP, Decimal

import shapely

from processing import crs as crs_tools
from processing.messages import gettext_noop as _
from processing.messages import message
from processing.rasters.holes import hole_pixels
from processing.rules.checks import Check, at_most
from processing.rules.order import Order
from processing.rules.profile import Rule
from processing.sheets.record import SheetRecord

NO_CRS = message(_("The file names no coordinate system, and none is ordered."))


def judge_file(record: SheetRecord, order: Order) -> list[Check]:
    judges = (_visual_class, _resolution, _format, _compression, _crs, _pixel, _bands, _voids)
    return order.profile.in_force(*(judge(record, order) for judge in judges))


def _visual_class(record: SheetRecord, order: Order) -> Check:
    rule = order.profile["file.class"]
    limit = rule.number("class_c_mm")
    if record.pixel_m is None:
        return rule.check("not_measured", None, limit, "mm", NO_CRS)
    exact_mm = Decimal(str(record.pixel_m)) * 1000 / order.scale
    pixel_mm = float(exact_mm.quantize(Decimal("0.01"), ROUND_HALF_UP))
    # A contract may order a fine class by lowering the last limit alone.
    tops = {grade: min(limit, rule.number(f"class_{grade.lower()}_mm")) for grade in "ABC"}
    grade = next((grade for grade, top in tops.items() if pixel_mm <= top), None)
    if grade:
        note = message(_("Class %(grade)s at 1:%(scale)d."), grade=grade, scale=order.scale)
    else:
        note = message(_("The pixel is too coarse for 1:%(scale)d."), scale=order.scale)
    return rule.check(rule.verdict(grade is not None), pixel_mm, limit, "mm", note)


def _resolution(record: SheetRecord, order: Order) -> Check:
    rule, limit = order.profile["file.resolution"], order.metres("file.resolution")
    if record.pixel_m is None or limit is None:
        return rule.check("not_measured", None, limit, "m", NO_CRS)
    return rule.check(rule.verdict(at_most(record.pixel_m, limit)), record.pixel_m, limit, "m")


def _format(record: SheetRecord, order: Order) -> Check:
    rule, header = order.profile["file.format"], record.header
    note = None
    if header.format != "TIFF":
        note = message(_("The standard format is TIFF."))
    elif header.palette:
        note = message(_("Colours come from a palette."))
    elif header.compression and not rule.settings["accept_lossless_compression"]:
        note = message(_("The file is compressed."))
    return rule.check(rule.verdict(note is None), header.format, "TIFF", note=note)


def _compression(record: SheetRecord, order: Order) -> Check:
    rule, header = order.profile["file.compression"], record.header
    value = header.compression or "none"
    allowed = rule.settings["lossy_by_default"] if order.lossy_allowed is None else order.lossy_allowed
    if not header.lossy or allowed:
        return rule.check("pass", value, "any" if allowed else "lossless")
    if order.lossy_allowed is None:
        note = message(_("Lossy compression needs the agency's consent, which is not yet given or refused."))
        return rule.check("warn", value, "lossless", note=note)
    return rule.check(
        rule.verdict(False), value, "lossless", note=message(_("Lossy compression is refused."))
    )


def _crs(record: SheetRecord, order: Order) -> Check:
    rule, header = order.profile["file.crs"], record.header
    limit = crs_tools.label(order.crs) if order.crs else None
    if record.crs is None:
        return rule.check("not_measured", None, limit, note=NO_CRS, may_bind=False)
    value = crs_tools.label(record.crs)
    if order.crs is None:
        return rule.check("not_measured", value, limit, note=message(_("None is ordered.")), may_bind=False)
    if not crs_tools.same(record.crs, order.crs):
        template = _("The file is in %(found)s, and %(ordered)s is ordered.")
        note = message(template, found=value, ordered=crs_tools.label(order.crs))
        return rule.check(rule.verdict(False), value, limit, note=note)
    if not crs_tools.in_area_of_use(order.crs, *header.locate(header.width / 2, header.height / 2)):
        note = message(
            _("The sheet lies far outside the area of this system: a wrong zone, or swapped axes.")
        )
        return rule.check(rule.verdict(False), value, limit, note=note)
    if order.area_bounds:
        gap = shapely.box(*header.bounds).distance(shapely.box(*order.area_bounds))
        km = gap * crs_tools.unit_m(order.crs) / 1000
        if not at_most(km, rule.number("far_from_area_km")):
            note = message(
                _("The sheet lies %(km).0f km from the project's area. Check its zone and its axis order."),
                km=km,
            )
            return rule.check(rule.verdict(False), value, limit, note=note)
    if header.crs is None:
        return rule.check("warn", value, limit, note=message(_("Assumed: the file names none.")))
    return rule.check("pass", value, limit)


def _pixel(record: SheetRecord, order: Order) -> Check:
    rule = order.profile["file.pixel"]
    if order.pixel_m is None or record.pixel_m is None:
        note = message(_("None is ordered.")) if order.pixel_m is None else NO_CRS
        return rule.check(
            "not_measured", record.pixel_m, order.pixel_m, "m", note, may_bind=bool(order.pixel_m)
        )
    as_ordered = at_most(abs(record.pixel_m / order.pixel_m - 1), rule.number("tolerance_share"))
    return rule.check(rule.verdict(as_ordered), record.pixel_m, order.pixel_m, "m")


def _bands(record: SheetRecord, order: Order) -> Check:
    rule, value = order.profile["file.bands"], ", ".join(record.header.bands)
    if not order.bands:
        return rule.check("not_measured", value, None, note=message(_("None is ordered.")), may_bind=False)
    limit = ", ".join(order.bands)
    if sorted(record.header.bands) == sorted(order.bands):
        return rule.check("pass", value, limit)
    note = message(_("Not the bands ordered. If the file's bands are misread, state what they are."))
    return rule.check(rule.verdict(False), value, limit, note=note)


def _holes(record: SheetRecord, rule: Rule) -> tuple[int, int] | None:
    """Those declared, and all."""
    pixels = record.header.width * record.header.height
    least = max(1, min(rule.number("from_pixels"), rule.number("from_share") * pixels))
    measured_from, holes = hole_pixels(record.header), record.declared_holes + record.undeclared_holes
    if least == measured_from or (least > measured_from and not holes):
        return record.declared_holes, holes
    if record.inner_areas is None:
        return None
    large = [declared for area, declared in record.inner_areas if at_most(least, area)]
    return sum(large), len(large)


def _voids(record: SheetRecord, order: Order) -> Check:
    rule = order.profile["coverage.voids"]
    counted = _holes(record, rule)
    if counted is None:
        note = message(_("The sheet's holes were counted for another size. Import it again."))
        return rule.check("not_measured", None, 0, "holes", note)
    declared, holes = counted
    if declared:
        return rule.check(
            rule.verdict(False), holes, 0, "holes", message(_("The picture has a no-data hole."))
        )
    if holes:
        note = message(_("The picture has a large all-black or all-white area, which counts as clipping."))
        return rule.check("warn", holes, 0, "holes", note)
    return rule.check("pass", 0, 0, "holes")
