"""Rules on the production record (§4 to §13, §17.1, §31, §32). Each is judged once its items are stated."""

from collections.abc import Mapping
from typing import NamedTuple

from processing.messages import gettext_noop as _
from processing.messages import message
from processing.production.fields import DOCUMENTS
from processing.production.record import Days, ProductionRecord, days_of_sheet
from processing.production.terrain_grid import Ground, grid_limit_m
from processing.rules.catalogue.production import DEFINITIONS
from processing.rules.checks import Check, at_most
from processing.rules.order import Order
from processing.rules.production_findings import NO_UNIT, lacking, listed, unknown, within
from processing.rules.production_pixels import judge_pixels

PLACES = {definition.id: place for place, definition in enumerate(DEFINITIONS)}
WORST_LAST = ("pass", "not_measured", "warn", "fail")
GROUNDS: Mapping[str | None, tuple[Ground, ...]] = {
    "easy": ("easy",),
    "medium": ("medium",),
    "hard": ("hard",),
    "mountains": ("hard",),
    None: ("easy", "hard"),
}


class SheetFacts(NamedTuple):
    """All that makes one sheet's checks differ from another's."""

    pixel_m: float | None = None
    own_days: Days | None = None
    flight_days: Days | None = None  # of the whole delivery


class Finding(NamedTuple):
    check: Check  # on the sheet where it is worst
    sheets: list[str]  # those that are out of limits


def judge_sheet_record(
    record: ProductionRecord, order: Order, name: str, pixel_m: float | None
) -> list[Check]:
    """A sheet's checks. `name` is its own or its file's."""
    facts = SheetFacts(pixel_m, days_of_sheet(name, record.days_by_sheet), record.days)
    return with_data(judge_production(record, order, facts))


def with_data(checks: list[Check]) -> list[Check]:
    return [check for check in checks if check.verdict != "not_measured"]


def judge_record(
    record: ProductionRecord, order: Order, sheets: Mapping[str, SheetFacts] | None = None
) -> list[Finding]:
    """Every check in force, over all sheets. Without `sheets`, those that the photos name are taken."""
    if not sheets:
        names = {name for photo in record.photos for name in photo.sheets}
        sheets = {
            name: SheetFacts(None, days_of_sheet(name, record.days_by_sheet), record.days) for name in names
        }
    names_by_facts: dict[SheetFacts, list[str]] = {} if sheets else {SheetFacts(flight_days=record.days): []}
    for name, facts in sheets.items():
        names_by_facts.setdefault(facts, []).append(name)
    findings = []
    for checks in zip(*(judge_production(record, order, facts) for facts in names_by_facts), strict=True):
        pairs = zip(checks, names_by_facts.values(), strict=True)
        outside = sorted(name for check, some in pairs if check.verdict in ("warn", "fail") for name in some)
        findings.append(Finding(max(checks, key=_badness), outside))
    return findings


def _badness(check: Check) -> tuple[int, float]:
    return WORST_LAST.index(check.verdict), check.value if isinstance(check.value, int | float) else 0


def judge_production(record: ProductionRecord, order: Order, sheet: SheetFacts) -> list[Check]:
    """Every check in force, also those with no data."""
    pixel_m = sheet.pixel_m or order.pixel_m or record.pixel_m
    checks = [
        *judge_pixels(record, order, pixel_m),
        _resampling(record, order),
        _terrain_grid(record, order, pixel_m),
        _terrain_form(record, order),
        _dates(sheet, order),
        _targets(record, order),
        _expected_error(record, order, pixel_m),
        _documents(record, order),
    ]
    return order.profile.in_force(*sorted(checks, key=lambda check: PLACES[check.id]))


def _resampling(record: ProductionRecord, order: Order) -> Check:
    rule, method = order.profile["production.resampling"], record.resampling
    wanted = "bicubic" if record.terrain == "mountains" else "bilinear"
    if method is None:
        return unknown(rule, lacking(record, "resampling"), None, wanted)
    if method == "other":
        return unknown(rule, message(_("The guideline knows only three methods.")), method, wanted)
    if method == wanted:
        return rule.check("pass", method, wanted)
    accepted, why = {
        "nearest": (rule.settings["accept_nearest"], _("Nearest neighbour is for trials only.")),
        "bilinear": (False, _("Mountains need bicubic resampling.")),
        "bicubic": (
            rule.settings["accept_bicubic_anywhere"],
            _("Bicubic resampling is meant for mountains."),
        ),
    }[method]
    return rule.check(rule.verdict(accepted), method, wanted, note=message(why))


def _terrain_grid(record: ProductionRecord, order: Order, pixel_m: float | None) -> Check:
    rule, step_m = order.profile["production.terrain_grid"], record.terrain_grid_m
    if step_m is None:
        has_none = record.terrain_model == "tin"
        return unknown(
            rule, message(_("A TIN has no grid.")) if has_none else lacking(record, "terrain_grid_m")
        )
    if rule.stated("limit"):
        limits_m, why = [order.metres(rule.id, pixel_m=pixel_m)], NO_UNIT
    else:
        limits_m = [grid_limit_m(order.scale, ground) for ground in GROUNDS[record.terrain]]
        why = message(_("Table 5.3 has no column for 1:%(scale)d. State a limit."), scale=order.scale)
    ranges = [(None, limit_m) for limit_m in limits_m if limit_m is not None]
    if not ranges:
        return unknown(rule, why, step_m, None, "m")
    return within(rule, step_m, ranges, "m", lacking(record, "terrain"))


def _terrain_form(record: ProductionRecord, order: Order) -> Check:
    rule = order.profile["production.terrain_form"]
    form = record.terrain_model or ("grid" if record.terrain_grid_m else None)
    if form is None or (form == "grid" and record.urban is None):
        return unknown(
            rule, lacking(record, "urban") if form else lacking(record, "terrain_model", "urban"), form
        )
    return rule.check(rule.verdict(form == "tin" or not record.urban), form, "tin" if record.urban else "any")


def _dates(sheet: SheetFacts, order: Order) -> Check:
    rule = order.profile["production.dates"]
    most, days = int(rule.number("most_days")), sheet.own_days or sheet.flight_days
    if days is None:
        return unknown(rule, message(_("The photos' dates are not stated.")), None, most, "days")
    span = {"first": days.first.isoformat(), "last": days.last.isoformat()}
    if sheet.own_days:
        note = message(_("The sheet's photos are from %(first)s to %(last)s."), **span)
    elif days.apart <= most:
        note = message(_("The whole flight lasted from %(first)s to %(last)s."), **span)
    else:
        template = _("The flight lasted from %(first)s to %(last)s. List the photos of each sheet.")
        return unknown(rule, message(template, **span), None, most, "days")
    return rule.check(rule.verdict(days.apart <= most), days.apart, most, "days", note)


def _targets(record: ProductionRecord, order: Order) -> Check:
    """Targets are measured on the photos, so it is their pixel that counts."""
    rule, size_m = order.profile["production.targets"], record.target_size_m
    least = rule.length("least")
    least_m = least.metres(order.scale, record.source_pixel_m) if least else None
    if size_m is None or least_m is None:
        why = lacking(record, "target_size_m", *(["ground_pixel_m"] if least_m is None else []))
        return unknown(rule, why, size_m, least_m, "m")
    return rule.check(rule.verdict(at_most(least_m, size_m)), size_m, least_m, "m")


def _expected_error(record: ProductionRecord, order: Order, pixel_m: float | None) -> Check:
    rule = order.profile["production.expected_error"]
    limit_m = order.metres(rule.id, pixel_m=pixel_m)
    stated = {"control_factor": record.control_rmse_m, "check_factor": record.check_rmse_m}
    estimates = [(rule.number(key) * rmse, key) for key, rmse in stated.items() if rmse is not None]
    if not estimates:
        return unknown(rule, lacking(record, "control_rmse_m", "check_rmse_m"), None, limit_m, "m")
    expected_m, key = max(estimates)
    if limit_m is None:
        return unknown(rule, NO_UNIT, expected_m, None, "m")
    template = {
        "control_factor": _("%(factor)g times the RMSE at control points, without the terrain model's part."),
        "check_factor": _("%(factor)g times the RMSE at check points, without the terrain model's part."),
    }[key]
    note = message(template, factor=rule.number(key))
    return rule.check(rule.verdict(at_most(expected_m, limit_m)), round(expected_m, 9), limit_m, "m", note)


def required_documents(record: ProductionRecord, order: Order) -> list[str]:
    asked = [code for code in DOCUMENTS if order.profile["production.documents"].settings[code]]
    return [code for code in asked if not (code == "scanning_report" and record.is_digital)]


def _documents(record: ProductionRecord, order: Order) -> Check:
    rule, required = order.profile["production.documents"], required_documents(record, order)
    if record.documents is None:
        return unknown(rule, lacking(record, "documents"), None, len(required), "documents")
    missing = [DOCUMENTS[code] for code in required if code not in record.documents]
    note = message(_("Missing: %(items)s."), items=listed(missing)) if missing else None
    return rule.check(
        rule.verdict(not missing), len(required) - len(missing), len(required), "documents", note
    )
