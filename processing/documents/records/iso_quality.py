"""The quality of a sheet and of its delivery, by the measures of ISO 19157, annex D."""

from xml.etree.ElementTree import Element

from processing.documents.dossier import Dossier, Json, Sheet
from processing.documents.records.derived import missing_pixels, titles_of, whole_verdict
from processing.documents.records.iso_elements import (
    METRE,
    UNITY,
    code,
    dated,
    decimal,
    leaf,
    nest,
    nil,
    value,
)
from processing.documents.records.production import production_items, sheet_items
from processing.documents.register import Register
from processing.documents.words import Words
from processing.messages import gettext_noop as _

POSITION = "DQ_AbsoluteExternalPositionalAccuracy"
# As the standard names them, in any language.
MEASURES = {
    47: "root mean square error of planimetry",
    39: "root mean square error",
    7: "rate of missing items",
}
ERRORS = (
    (47, "rmse_m", _("RMSE")),
    (39, "rmse_easting_m", _("RMSE of easting")),
    (39, "rmse_northing_m", _("RMSE of northing")),
)
SPECIFICATIONS = {"gugik-2000": ("Zasady wykonywania ortofotomap w skali 1:10000", "2000")}
CONFORMS = {"pass": "true", "warn": "true", "fail": "false"}


def sheet_quality(register: Register, sheet: Sheet, say: Words) -> Element:
    dossier = register.dossier
    share, basis = missing_pixels(sheet, say)
    conformance = _conformance(dossier, whole_verdict(dossier, sheet), _explanation(dossier, sheet, say), say)
    return nest(
        "dataQualityInfo/DQ_DataQuality",
        nest("scope/DQ_Scope", code("level", "MD_ScopeCode", "dataset")),
        nest("report/DQ_DomainConsistency", conformance),
        *_errors(register.statistics(sheet), say(_("This sheet")), say),
        _report("DQ_CompletenessOmission", 7, say(_("Missing pixels")), basis, _result(share, UNITY)),
        nest("lineage/LI_Lineage", value("statement", _lineage(register, sheet, say))),
    )


def delivery_quality(dossier: Dossier, say: Words) -> Element:
    accuracy = dossier["accuracy"]
    overall, *by_axis = _errors(accuracy["statistics"], say(_("Whole delivery")), say)
    explanation = f"{say(_('Accuracy of the delivery'))}: {say.code(accuracy['verdict'])}."
    overall[0].append(_conformance(dossier, accuracy["verdict"], explanation, say))
    scope = nest(
        "scope/DQ_Scope",
        code("level", "MD_ScopeCode", "series"),
        nest("levelDescription/MD_ScopeDescription", value("other", dossier["delivery"]["name"])),
    )
    return nest("dataQualityInfo/DQ_DataQuality", scope, overall, *by_axis)


def _errors(statistics: Json | None, whose: str, say: Words) -> list[Element]:
    stated = statistics or {"n": 0}
    method = say(_("Check points: %(n)d."), n=stated["n"])
    why_none = "withheld" if statistics else "unknown"  # from a reviewer who has yet to measure blind
    return [
        _report(POSITION, number, f"{whose}: {say(label)}", method, _result(stated.get(key), METRE, why_none))
        for number, key, label in ERRORS
    ]


def _report(element: str, measure: int, description: str, method: str, result: Element) -> Element:
    return nest(
        f"report/{element}",
        value("nameOfMeasure", MEASURES[measure]),
        nest(
            "measureIdentification/RS_Identifier",
            value("code", str(measure)),
            value("codeSpace", "ISO 19157"),
        ),
        value("measureDescription", description),
        value("evaluationMethodDescription", method),
        result,
    )


def _result(number: float | None, unit: str, why_none: str = "unknown") -> Element:
    if number is None:
        return nil("result", why_none)
    unit_link = leaf("gmd:valueUnit", attributes={"xlink:href": unit})
    return nest("result/DQ_QuantitativeResult", unit_link, value("value", decimal(number), "Record"))


def _conformance(dossier: Dossier, verdict: str, explanation: str, say: Words) -> Element:
    profile = dossier["order"]["profile"]["name"]
    title, published = SPECIFICATIONS.get(profile, (profile, None))
    if dossier["overrides"]:
        changed = ", ".join(map(say.title, sorted(dossier["overrides"])))
        explanation += " " + say(_("Changed by the contract: %(checks)s."), checks=changed)
    return nest(
        "result/DQ_ConformanceResult",
        nest("specification/CI_Citation", value("title", title), dated(published, "publication")),
        value("explanation", explanation),
        value("pass", CONFORMS.get(verdict), "Boolean"),
    )


def _explanation(dossier: Dossier, sheet: Sheet, say: Words) -> str:
    decision = sheet["decision"]
    items = [
        (_("Verdict of the sheet's checks"), say.code(sheet["verdict"])),
        (_("Failed checks"), titles_of(sheet, "fail", say)),
        (_("Not measured"), titles_of(sheet, "not_measured", say)),
        (_("Accuracy of the delivery"), say.code(dossier["accuracy"]["verdict"])),
        (_("Decision"), say.code(sheet["status"])),
        (_("Waiver"), decision["waiver"] if decision else ""),
    ]
    return " ".join(f"{say(label)}: {said.rstrip('.')}." for label, said in items if said)


def _lineage(register: Register, sheet: Sheet, say: Words) -> str:
    items = [*production_items(register, say), *sheet_items(register, sheet, say)]
    stated = "; ".join(f"{label}: {said}" for label, said in items if said)
    if not (stated and register.dossier["production"]):
        return say(_("The contractor has not stated how the orthophoto was made."))
    return say(_("As stated by the contractor. %(items)s."), items=stated.rstrip("."))
