"""A sheet's record as the words of its page. A value of None is set as "unknown"."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from processing import crs as crs_tools
from processing.documents.dossier import Dossier, Json, Sheet
from processing.documents.heading import head_of
from processing.documents.records.binding import bind
from processing.documents.records.derived import crs_title, geographic_bounds, titles_of
from processing.documents.records.production import Item, production_items, sheet_items
from processing.documents.register import Register
from processing.documents.report.checks import clause
from processing.documents.words import NONE, UNKNOWN, Words
from processing.messages import gettext_noop as _
from processing.rules.checks import Check

FIGURES = {
    "rmse_m": _("RMSE"),
    "rmse_easting_m": _("RMSE of easting"),
    "rmse_northing_m": _("RMSE of northing"),
    "max_m": _("Largest residual"),
}
OBJECTIONS = {"fail": _("Failed checks"), "not_measured": _("Not measured"), "warn": _("Warnings")}


def write_pages(
    register: Register, pictured: Iterable[tuple[Sheet, str | None]], say: Words, folder: Path, target: Path
) -> None:
    """Each sheet comes with the name of its picture in `folder`."""
    dossier = register.dossier
    data = {
        "head": head_of(dossier, say(_("Orthophoto sheet record")), say),
        "labels": {
            "unknown": say(UNKNOWN),
            "no_picture": say(_("No picture")),
            "sheet": say(_("Sheet")),
            "production": say(_("Production record")),
            "stated": say(_("as stated by the contractor")),
            "accuracy": say(_("Accuracy")),
            "binds": say(_("the delivery's result is the one that binds")),
            "decision": say(_("Decision")),
            "figures": ["", say(_("Check points")), *map(say, FIGURES.values()), say(_("Verdict"))],
            "checks": list(
                map(say, (_("Check of the delivery"), _("Value"), _("Limit"), _("Clause"), _("Verdict")))
            ),
        },
        "production": production_items(register, say),
        "checks": [_check(Check.from_json(check), say) for check in dossier["accuracy"]["checks"]],
        "exclusions": _exclusions(dossier["accuracy"], say),
    }
    bind(data, (_page(register, sheet, picture, say) for sheet, picture in pictured), folder, target)


def _page(register: Register, sheet: Sheet, picture: str | None, say: Words) -> dict[str, Any]:
    dossier, own = register.dossier, register.statistics(sheet)
    accuracy = dossier["accuracy"]
    judged = next((check["verdict"] for check in sheet["checks"] if check["id"] == "accuracy.rmse"), None)
    return {
        "name": sheet["name"],
        "picture": picture,
        "identity": [*_order(dossier, say), *_place(dossier, sheet, say)],
        "file": _file(dossier, sheet, say),
        "photos": sheet_items(register, sheet, say),
        "figures": [
            _figures(say(_("Whole delivery")), accuracy["statistics"], accuracy["verdict"], accuracy, say),
            _figures(say(_("This sheet")), own, judged, accuracy, say),
        ],
        "status": {"code": sheet["status"], "word": say.code(sheet["status"])},
        "decision": _decision(register, sheet, say),
    }


def _order(dossier: Dossier, say: Words) -> list[Item]:
    imprint = dossier["imprint"]
    return [
        (say(_("Project")), dossier["project"]["name"]),
        (say(_("Delivery")), dossier["delivery"]["name"]),
        (say(_("Ordering agency")), imprint.get("agency")),
        (say(_("Contractor")), imprint.get("contractor")),
        (say(_("Contract number")), imprint.get("contract")),
    ]


def _place(dossier: Dossier, sheet: Sheet, say: Words) -> list[Item]:
    crs = dossier["project"]["crs"]
    unit, digits = crs_tools.unit_symbol(crs), 7 if crs_tools.is_geographic(crs) else 2

    def span(low: float, high: float, unit: str, digits: int) -> str:
        return f"{say.amount(low, unit, digits)} … {say.amount(high, unit, digits)}"

    west, south, east, north = sheet["bounds"]
    first, lowest, last, highest = geographic_bounds(dossier, sheet)
    cell = [(say(_("Name in the index")), sheet["cell"])] if sheet["cell"] not in ("", sheet["name"]) else []
    return [
        *cell,
        (say(_("Map scale")), f"1:{say.number(dossier['project']['scale'])}"),
        (say(_("Pixel size")), say.amount(round(sheet["pixel_m"], 4), "m")),
        (say(_("Flown")), say.days(sheet["flown"]) if sheet["flown"] else None),
        (say(_("Coordinate system")), crs_title(crs)),
        (say(_("Extent, west to east")), span(west, east, unit, digits)),
        (say(_("Extent, south to north")), span(south, north, unit, digits)),
        (say(_("Longitude (WGS 84)")), span(first, last, "°", 5)),
        (say(_("Latitude (WGS 84)")), span(lowest, highest, "°", 5)),
    ]


def _file(dossier: Dossier, sheet: Sheet, say: Words) -> list[Item]:
    parts = [
        sheet["file_name"],
        say(_("version %(number)d"), number=sheet["number"]),
        f"{say.number(sheet['width'])} × {say.amount(sheet['height'], 'px')}",
        ", ".join(say.code(band).lower() for band in sheet["bands"]),
    ]
    if sheet["crs"] and not crs_tools.same(sheet["crs"], dossier["project"]["crs"]):
        parts.append(crs_title(sheet["crs"]))
    return [(say(_("File")), " · ".join(parts)), ("SHA-256", sheet["sha256"])]


def _figures(
    label: str, statistics: Json | None, verdict: str | None, accuracy: Json, say: Words
) -> dict[str, Any]:
    stated = statistics or {"n": 0}
    limits = {"rmse_m": stated.get("limit_m", accuracy["rmse_limit_m"]), "max_m": accuracy["max_limit_m"]}
    metres = [say.against(stated.get(key), "m", 3, limits.get(key)) for key in FIGURES]
    cells = [label, say.number(stated["n"]), *metres]
    return {"cells": cells, "code": verdict or "", "word": say.code(verdict) if verdict else NONE}


def _check(check: Check, say: Words) -> dict[str, Any]:
    source = clause(check.source, say)
    changed = say(_("%(clause)s, as changed by the contract"), clause=source)
    cells = [say.title(check.id), say.value(check), say.limit(check)]
    return {
        "cells": [*cells, changed if check.overridden else source],
        "code": check.verdict,
        "word": say.code(check.verdict),
    }


def _exclusions(accuracy: Json, say: Words) -> str | None:
    if not accuracy["excluded_points"]:
        return None
    return say(
        _("Points excluded: %(n)d. With them the RMSE would be %(rmse)s."),
        n=accuracy["excluded_points"],
        rmse=say.against(accuracy["rmse_with_excluded_m"], "m", 3, accuracy["rmse_limit_m"]),
    )


def _decision(register: Register, sheet: Sheet, say: Words) -> list[Item]:
    decision, signed = sheet["decision"], register.dossier["sign_off"]
    defects = register.open_defects(sheet)
    items = [
        (_("Decided by"), decision and _act(decision["by"], decision["at"], say)),
        (_("Reason"), decision and decision["reason"]),
        (_("Waiver"), decision and decision["waiver"]),
        (_("Verdict of the sheet's checks"), say.code(sheet["verdict"])),
        *((label, titles_of(sheet, verdict, say)) for verdict, label in OBJECTIONS.items()),
        (_("Outstanding defects"), say.number(defects) if defects else None),
        (_("Sign-off"), _act(signed["by"], signed["at"], say) if signed else say(_("Not yet signed off"))),
        (_("Waiver at sign-off"), signed and signed["reason"]),
    ]
    return [(say(label), said) for label, said in items if isinstance(said, str) and said]


def _act(by: str | None, at: str | None, say: Words) -> str:
    return ", ".join(filter(None, (by, say.moment(at))))
