"""The accuracy's figures (§17.3 to §17.6)."""

from collections.abc import Iterator
from typing import Any

from processing.documents.report import blocks
from processing.documents.report.blocks import Block, Pair
from processing.documents.report.material import Material
from processing.documents.report.points import point_pictures, point_table
from processing.documents.report.residuals import residual_figures
from processing.documents.rounding import digits_apart
from processing.documents.words import NONE, Words
from processing.messages import gettext_noop as _

ALL_SHEETS_UP_TO = 12
AXES = {"easting": _("Easting"), "northing": _("Northing")}


def accuracy_section(material: Material) -> list[Block]:
    say, dossier = material.say, material.dossier
    accuracy = dossier["accuracy"]
    found = [blocks.heading(say(_("Accuracy")))]
    if statistics := accuracy["statistics"]:
        found += [
            _by_axis(statistics, accuracy["rmse_limit_m"], say),
            blocks.facts(_figures(accuracy, say)),
            *_by_sheet((accuracy.get("analysis") or {}).get("by_sheet", []), say),
            *residual_figures(material),
        ]
    else:
        found.append(blocks.paragraph(say(_("No check point counts, so the accuracy is not established."))))
    if dossier["points_withheld"]:
        return [*found, blocks.note(say(_("Check points are not disclosed to the contractor.")))]
    return [*found, *point_table(material), *point_pictures(material)]


def _by_axis(s: dict[str, Any], limit_m: float | None, say: Words) -> Block:
    def both(key: str, *, signed: bool = False) -> list[str]:
        return [
            say.number(s.get(f"{key}_{unit}"), digits, signed=signed)
            for unit, digits in (("m", 3), ("px", 2))
        ]

    def bias(axis: str) -> str:
        biased = s[f"biased_{axis}"]
        return NONE if biased is None else say(_("yes") if biased else _("no"))

    names = map(say, (_("RMSE"), _("Mean"), _("Std. dev.")))
    header = [
        "",
        *(f"{name}\n[{unit}]" for name in names for unit in ("m", "px")),
        say(_("Mean differs from zero")),
    ]
    rows = [
        [
            say(name),
            *both(f"rmse_{axis}"),
            *both(f"mean_{axis}", signed=True),
            *both(f"std_{axis}"),
            bias(axis),
        ]
        for axis, name in AXES.items()
    ]
    rmse = say.against(s["rmse_m"], "", 3, limit_m), say.number(s.get("rmse_px"), 2)
    overall = [blocks.cell(each, "plain") for each in (say(_("Overall")), *rmse)]
    return blocks.table("1l 1r 1r 1r 1r 1r 1r 1.4r", header, [*rows, [*overall, *[""] * 5]])


def _by_sheet(groups: list[dict[str, Any]], say: Words) -> list[Block]:
    few = len(groups) <= ALL_SHEETS_UP_TO
    rows = [
        [
            each["name"],
            str(each["n"]),
            blocks.cell(
                say.amount(each["rmse_m"], "m", digits), "warn" if each["within_limit"] is False else None
            ),
            say.amount(each["limit_m"], "m", digits),
            say.amount(each["max_m"], "m", 3),
        ]
        for each in sorted(groups, key=lambda each: each["name"])
        if few or each["within_limit"] is False
        for digits in [digits_apart(each["rmse_m"], [each["limit_m"]], 3)]
    ]
    header = [say(_("Sheet")), say(_("Points")), say(_("RMSE")), say(_("Limit")), say(_("Largest residual"))]
    template = _("Sheets with points: %(n)d. Only those over the limit are listed: %(listed)d.")
    counted = blocks.note(say(template, n=len(groups), listed=len(rows)))
    return [blocks.table("3l 1r 1.3r 1r 2r", header, rows), *[counted] * (not few)]


def _figures(accuracy: dict[str, Any], say: Words) -> Iterator[Pair]:
    def metres(value: float | None) -> str:
        return "" if value is None else say.amount(value, "m", 3)

    s, analysis = accuracy["statistics"], accuracy.get("analysis") or {}
    yield say(_("Points that count")), str(s["n"])
    limit_m = accuracy["rmse_limit_m"]
    if limit_m is not None:
        yield say(_("Limit of the RMSE")), say.amount(limit_m, "m", digits_apart(s["rmse_m"], [limit_m], 3))
    yield say(_("95%% confidence interval of the RMSE")), " – ".join(map(metres, s["rmse_interval_m"] or ()))
    yield say(_("Largest residual")), say.against(s["max_m"], "m", 3, accuracy["max_limit_m"])
    yield say(_("Circular error at 95%% (CE95)")), metres(analysis.get("ce95_m"))
    if accuracy["excluded_points"]:
        verdict = say.code(accuracy["verdict_with_excluded"]).lower()
        rmse = say.against(accuracy["rmse_with_excluded_m"], "m", 3, limit_m)
        yield say(_("RMSE with the excluded points")), f"{rmse} ({verdict})"
    yield say(_("Remarks")), " ".join(map(say.stored, analysis.get("remarks", ())))
    for standard, statement in sorted((analysis.get("statements") or {}).items()):
        yield say(_("Statement under %(standard)s"), standard=standard.upper()), say.stored(statement)
