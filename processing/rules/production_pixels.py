"""Rules on the scan, the photos' scale and the orthophoto's pixel (§9, §11, §12.2)."""

from dataclasses import replace

from processing.messages import gettext_noop as _
from processing.messages import message
from processing.production.pixel_sizes import recommended_pixels_m
from processing.production.record import ProductionRecord
from processing.production.values import MICRONS_IN_AN_INCH
from processing.rules.checks import Check, at_most
from processing.rules.order import Order
from processing.rules.production_findings import FILM_ONLY, NO_UNIT, lacking, unknown, within
from processing.rules.profile import Rule

FILMS = ("black_and_white", "colour")


def judge_pixels(record: ProductionRecord, order: Order, pixel_m: float | None) -> list[Check]:
    return [
        _scan_pixel(record, order),
        _scan_resolution(record, order),
        _scan_coarsest(record, order),
        _pixel_ratio(record, order, pixel_m),
        _recommended(order.profile["production.pixel_size"], record, order, pixel_m, 1),
        _enlargement(record, order),
        _mountain_pixel(record, order, pixel_m),
    ]


def _no_scan(rule: Rule, record: ProductionRecord, *needed: str) -> Check:
    return unknown(rule, FILM_ONLY if record.is_digital else lacking(record, *needed))


def _scan_pixel(record: ProductionRecord, order: Order) -> Check:
    rule = order.profile["production.scan_pixel"]
    if record.scan_pixel_um is None:
        return _no_scan(rule, record, "scan_pixel_um", "film")
    films = [record.film] if record.film else FILMS
    ranges = [(rule.number(f"{film}_least_um"), rule.number(f"{film}_most_um")) for film in films]
    return within(rule, record.scan_pixel_um, ranges, "µm", lacking(record, "film"))


def _scan_resolution(record: ProductionRecord, order: Order) -> Check:
    rule, photo_scale = order.profile["production.scan_resolution"], record.scale_of_photos
    if record.scan_pixel_um is None or photo_scale is None:
        return _no_scan(rule, record, "scan_pixel_um", "photo_scale")
    dpi, least = MICRONS_IN_AN_INCH / record.scan_pixel_um, rule.number("map_dpi") * photo_scale / order.scale
    return rule.check(rule.verdict(at_most(least, dpi)), dpi, least, "dpi")


def _scan_coarsest(record: ProductionRecord, order: Order) -> Check:
    rule = order.profile["production.scan_coarsest"]
    if record.scan_pixel_um is None:
        return _no_scan(rule, record, "scan_pixel_um")
    most = rule.number("most_um")
    return rule.check(rule.verdict(at_most(record.scan_pixel_um, most)), record.scan_pixel_um, most, "µm")


def _pixel_ratio(record: ProductionRecord, order: Order, pixel_m: float | None) -> Check:
    rule, source_m = order.profile["production.pixel_ratio"], record.source_pixel_m
    least, most = rule.number("least_share"), rule.number("most_share")
    if source_m is None or pixel_m is None:
        why = lacking(record, "pixel_m" if source_m else "ground_pixel_m")
        return unknown(rule, why, None, [least, most], "share")
    template = _("The orthophoto's pixel is %(pixel).4g m, and the photos' %(source).4g m.")
    note, ratio = message(template, pixel=pixel_m, source=source_m), pixel_m / source_m
    inside = at_most(1 + least, ratio) and at_most(ratio, 1 + most)
    return rule.check(rule.verdict(inside), round(ratio - 1, 9), [least, most], "share", note)


def _recommended(
    rule: Rule, record: ProductionRecord, order: Order, pixel_m: float | None, factor: float
) -> Check:
    unclear = lacking(record, "film", "motion_compensation")
    if order.profile["production.pixel_size"].stated("limit"):
        limit_m = order.metres("production.pixel_size")
        if limit_m is None:
            return unknown(rule, NO_UNIT)
        sizes_m = {limit_m}
    elif record.is_film:
        sizes_m = recommended_pixels_m(order.scale, record.film, record.motion_compensation)
    else:
        return unknown(rule, FILM_ONLY if record.is_digital else unclear)
    if pixel_m is None:
        return unknown(rule, lacking(record, "pixel_m"))
    return within(rule, pixel_m, [(None, round(size * factor, 9)) for size in sizes_m], "m", unclear)


def _mountain_pixel(record: ProductionRecord, order: Order, pixel_m: float | None) -> Check:
    rule = order.profile["production.mountain_pixel"]
    if record.terrain != "mountains":
        why = message(_("It is a rule for mountains.")) if record.terrain else lacking(record, "terrain")
        return unknown(rule, why)
    return _recommended(rule, record, order, pixel_m, 1 - rule.number("smaller_share"))


def _enlargement(record: ProductionRecord, order: Order) -> Check:
    rule, photo_scale = order.profile["production.enlargement"], record.scale_of_photos
    if record.is_digital or photo_scale is None:
        return _no_scan(rule, record, "photo_scale")
    sharper = max(1, (record.film_resolution_lp_mm or 0) / rule.number("most_at_lp_mm"))
    limits = (rule.number("least"), rule.number("most") * sharper)
    check = within(rule, photo_scale / order.scale, [limits], "×", FILM_ONLY)
    if record.is_film:
        return check
    return replace(check, note=message(_("The photos are taken to be on film. If they are digital, say so.")))
