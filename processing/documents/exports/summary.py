"""The delivery as a whole, an item to a row."""

from collections import Counter
from collections.abc import Iterator
from datetime import date

from processing import crs as crs_tools
from processing.documents.exports.table import Cell, Column, Row, Source, Table, utc
from processing.documents.imprint import FIELDS
from processing.documents.outcome import OUTCOMES, outcome_of, verdict_of
from processing.messages import gettext_noop as _

Item = tuple[str, str, Cell, str]  # key, label, value, unit
STATISTICS = {
    "rmse_m": _("RMSE"),
    "rmse_easting_m": _("RMSE of easting"),
    "rmse_northing_m": _("RMSE of northing"),
    "mean_easting_m": _("Mean residual in easting"),
    "mean_northing_m": _("Mean residual in northing"),
    "std_easting_m": _("Standard deviation in easting"),
    "std_northing_m": _("Standard deviation in northing"),
    "max_m": _("Largest residual"),
}
STATUSES = {
    "accepted": _("Sheets accepted"),
    "rejected": _("Sheets rejected"),
    "to_review": _("Sheets to review"),
}


def summary_table(source: Source) -> Table:
    def rows() -> Iterator[Row]:
        for key, label, value, unit in (*_standing(source), *_order(source), *_results(source)):
            yield {"item": source.say.translate(label), "value": value, "unit": unit, "key": key}

    columns = (
        Column("item", _("Item")),
        Column("value", _("Value"), "mixed"),
        Column("unit", _("Unit")),
        Column("key", _("Identifier")),
    )
    return Table("summary", _("Summary"), columns, rows)


def _standing(source: Source) -> Iterator[Item]:
    dossier, say = source.dossier, source.say
    signed = dossier["sign_off"]
    yield "state", _("State"), say(_("Final") if signed else _("DRAFT")), ""
    yield "project", _("Project"), dossier["project"]["name"], ""
    yield "delivery", _("Delivery"), dossier["delivery"]["name"], ""
    if dossier["project"]["synthetic"]:
        yield "synthetic", _("Synthetic data"), say(_("Yes")), ""
    yield "outcome", _("Decision"), say(OUTCOMES[outcome_of(dossier)]), ""
    yield "verdict", _("Verdict"), say.code(verdict_of(dossier)), ""
    if signed:
        yield "signed_by", _("Signed off by"), signed["by"], ""
        yield "signed_at", _("Sign-off"), utc(signed["at"]) if signed["at"] else None, "UTC"
    if not signed or dossier["late"]:
        yield "gathered_at", _("As of"), utc(dossier["gathered_at"]), "UTC"
    yield "software", _("Software"), f"OrthoQC {dossier['software']}", ""


def _order(source: Source) -> Iterator[Item]:
    dossier = source.dossier
    first, last = map(date.fromisoformat, flown) if (flown := dossier["delivery"]["flown"]) else (None, None)
    for key in ("agency", "contractor", "contract"):
        yield key, FIELDS[key], dossier["imprint"].get(key), ""
    yield "crs", _("Coordinate system"), crs_tools.label(dossier["project"]["crs"]), ""
    yield "scale", _("Scale denominator"), dossier["project"]["scale"], ""
    yield "pixel_m", _("Pixel size"), dossier["accuracy"].get("pixel_m"), "m"
    yield "profile", _("Profile"), dossier["order"]["profile"]["name"], ""
    yield "overrides", _("Changed by the contract"), ", ".join(sorted(dossier["overrides"])), ""
    yield "flown_from", _("First day of the flight"), first, ""
    yield "flown_to", _("Last day of the flight"), last, ""


def _results(source: Source) -> Iterator[Item]:
    dossier, say = source.dossier, source.say
    accuracy, statuses = dossier["accuracy"], Counter(sheet["status"] for sheet in dossier["sheets"])
    statistics = accuracy["statistics"] or {"n": 0}
    yield "sheets", _("Sheets"), statuses.total(), ""
    for status, label in STATUSES.items():
        yield status, label, statuses[status], ""
    yield "accuracy_verdict", _("Accuracy of the delivery"), say.code(accuracy["verdict"]), ""
    yield "n", _("Check points"), statistics["n"], ""
    for key, label in STATISTICS.items():
        yield key, label, statistics.get(key), "m"
    yield "rmse_limit_m", _("Limit of the RMSE"), accuracy.get("rmse_limit_m"), "m"
    yield "excluded_points", _("Excluded points"), accuracy["excluded_points"], ""
    yield "rmse_with_excluded_m", _("RMSE with the excluded points"), accuracy["rmse_with_excluded_m"], "m"
    if dossier["points_withheld"]:
        yield "points_withheld", _("Check points are withheld from the contractor"), say(_("Yes")), ""
    if hidden := sum(point["position"] is None for point in dossier["points"]):
        yield "hidden_points", _("Points hidden until you measure them"), hidden, ""
    yield "seams", _("Seams"), len(dossier["seams"]), ""
    yield "defects", _("Defects"), len(dossier["defects"]), ""
    yield "outstanding", _("Outstanding defects"), sum(each["outstanding"] for each in dossier["defects"]), ""
