"""`orthoqc record`."""

from argparse import Namespace
from pathlib import Path
from typing import Any

from portal.cli import output
from processing.errors import InputError
from processing.production.fields import Field
from processing.production.reading import read_record
from processing.production.record import ProductionRecord
from processing.production.writing import FORMATS, write_record
from processing.rules.checks import overall_verdict
from processing.rules.order import Order
from processing.rules.production import Finding, judge_record
from processing.rules.profile_files import load_profile
from processing.vectors.text import first_few


def run(arguments: Namespace) -> int:
    if arguments.template:
        _write_template(arguments.file, arguments.language)
        if arguments.json:
            output.print_json({"file": str(arguments.file)})
        return 0
    order = Order(load_profile(arguments.profile, arguments.set), arguments.scale, pixel_m=arguments.pixel)
    record, warnings = read_record(arguments.file, *filter(None, [arguments.photos]))
    findings = judge_record(record, order)
    checks = [finding.check for finding in findings]
    judged = any(check.verdict != "not_measured" for check in checks)
    verdict = overall_verdict(checks) if judged else "incomplete"
    if arguments.json:
        output.print_json(
            {
                "verdict": verdict,
                "checks": [{**check.to_public(), "sheets": sheets} for check, sheets in findings],
                "record": record.to_json(),
                "photos_used": record.photos_used,
                "warnings": list(map(str, warnings)),
            }
        )
    else:
        for warning in warnings:
            output.console(stderr=True).print(str(warning))
        _print(record, findings)
        print(f"\nVerdict: {verdict}")
    return output.exit_status(verdict)


def _write_template(path: Path, language: str) -> None:
    kind = path.suffix.lower().removeprefix(".")
    if kind not in FORMATS:
        raise InputError("A template's name ends in one of: %(known)s.", known=", ".join(FORMATS))
    with path.open("xb") as file:
        file.write(write_record(ProductionRecord(), kind, language))


def _print(record: ProductionRecord, findings: list[Finding]) -> None:
    rows = [[field.label, _shown(field, value)] for field, value in record.items() if value is not None]
    if record.photos:
        rows.append(["Photos listed", str(len(record.photos))])
    output.print_table(["Item", "Value"], rows)
    print()
    if not findings:
        print("The profile has no rule on the production record.")
        return
    output.print_checks(finding.check for finding in findings)
    for check, sheets in findings:
        if sheets and check.id == "production.dates":
            output.console().print(f"\nSheets that mix distant dates ({len(sheets)}): {first_few(sheets)}")


def _shown(field: Field, value: Any) -> str:
    if field.kind == "documents":
        return ", ".join(value) or "none"
    if field.kind == "flag":
        return "yes" if value else "no"
    if field.kind == "number":
        return f"{value:g} {field.unit}"
    return f"1:{value}" if field.kind == "scale" else field.choices.get(value, str(value))
