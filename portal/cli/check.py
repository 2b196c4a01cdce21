"""`orthoqc check`."""

from argparse import Namespace
from typing import Any

from portal.cli import output
from processing import crs as crs_tools
from processing.photometry.statistics import BandStatistics
from processing.rasters.discovery import find_images
from processing.rules.checks import overall_verdict
from processing.rules.order import Order
from processing.rules.profile import load_profile
from processing.sheets.checking import CheckedDelivery, CheckedSheet, check_files


def run(arguments: Namespace) -> int:
    crs = crs_tools.canonical(arguments.crs) if arguments.crs else None
    order = Order(load_profile(arguments.profile), arguments.scale, crs, arguments.pixel)
    images = find_images(arguments.paths)
    with output.progress_bar("Measuring", len(images)) as progress:
        delivery = check_files(images, order, progress)
    if arguments.json:
        output.print_json(_document(delivery))
    else:
        _print(delivery)
    return output.exit_status(delivery.verdict)


def _document(delivery: CheckedDelivery) -> dict[str, Any]:
    return {
        "verdict": delivery.verdict,
        "checks": [check.to_public() for check in delivery.checks],
        "sheets": [_sheet(sheet) for sheet in delivery.sheets],
        "seams": [{"sheets": [first, second], "kind": edge.kind} for first, second, edge in delivery.seams],
    }


def _sheet(sheet: CheckedSheet) -> dict[str, Any]:
    record = sheet.record
    return {
        "file": sheet.file,
        "error": str(sheet.error) if sheet.error else None,
        "verdict": overall_verdict(sheet.checks),
        "crs": record and record.crs,
        "bounds": record and record.header.bounds,
        "pixel_m": record and record.pixel_m,
        "bands": record.header.bands if record else [],
        "valid_pixels": record and record.valid_pixels,
        "fill_share": record and record.fill_share,
        "warnings": [str(warning) for warning in record.warnings] if record else [],
        "checks": [check.to_public() for check in sheet.checks],
        "photometry": {name: _band(band) for name, band in sheet.photometry.items()},
    }


def _band(band: BandStatistics) -> dict[str, Any]:
    return {
        "mean": band.mean,
        "std": band.std,
        "useful_range": band.useful_range,
        "clipped_low": band.clipped_low,
        "clipped_high": band.clipped_high,
        "gaps": len(band.gap_levels),
        "spikes": len(band.spike_levels),
        "levels": band.levels,
    }


def _print(delivery: CheckedDelivery) -> None:
    console = output.console()
    for sheet in delivery.sheets:
        console.print(f"{sheet.file}: {overall_verdict(sheet.checks)}", style="bold")
        if sheet.record is None:
            console.print(str(sheet.error), end="\n\n")
            continue
        header = sheet.record.header
        size = f"{header.width} x {header.height} px"
        console.print(f"{size}; {', '.join(header.bands)}; {sheet.record.fill_share:.1%} fill")
        for warning in sheet.record.warnings:
            console.print(str(warning))
        output.print_checks(sheet.checks)
        console.print()
    console.print(
        f"Delivery: {len(delivery.sheets)} sheets, {len(delivery.seams)} edges between them", style="bold"
    )
    output.print_checks(delivery.checks)
    console.print(f"\nVerdict: {delivery.verdict}", style="bold")
