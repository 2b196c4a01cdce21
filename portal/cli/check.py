"""`orthoqc check`."""

import tempfile
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from portal.cli import inspection, output, photometry, terrain
from portal.cli.ordered import read_plan
from processing import crs as crs_tools
from processing.deliveries.contents import Contents, first_crs, gather
from processing.deliveries.handover import check_handover
from processing.errors import InputError
from processing.messages import Message
from processing.photometry.statistics import BandStatistics
from processing.production.reading import read_record
from processing.rasters.bands import ALPHA, parse_bands
from processing.rules.checks import overall_verdict
from processing.rules.order import Order
from processing.rules.profile_files import load_profile
from processing.sheets.checking import CheckedDelivery, CheckedSheet, check_files
from processing.sheets.inspecting import Inspector
from processing.sheets.production import with_record
from processing.sheets.sourcing import Sourcing, gather_sources, read_sourcing, without_sources

MOST_LISTED = 100


def run(arguments: Namespace) -> int:
    crs = crs_tools.canonical(arguments.crs) if arguments.crs else None
    order = Order(load_profile(arguments.profile, arguments.set), arguments.scale, crs, arguments.pixel)
    order = replace(order, lossy_allowed=arguments.terms.get("lossy_allowed"))
    if arguments.bands is not None:
        order = replace(order, bands=tuple(band for band in parse_bands(arguments.bands) if band != ALPHA))
    layout = None if arguments.read_bands is None else parse_bands(arguments.read_bands)
    if arguments.grid_scale and not arguments.grid:
        raise InputError("--grid-scale needs --grid.")
    with tempfile.TemporaryDirectory() as scratch:
        sources = gather_sources(arguments.source, Path(scratch))
        references = gather_sources(arguments.reference, Path(scratch))
        inspector = inspection.inspector(arguments, references, Path(scratch))
        others = [*sources, *references, *terrain.given_files(arguments)]
        contents = without_sources(gather(arguments.paths, Path(scratch)), others, arguments.paths)
        sourcing = read_sourcing(contents.images, sources, arguments.patches, layout)
        return _check(arguments, contents, sourcing, inspector, order, layout)


def _check(
    arguments: Namespace,
    contents: Contents,
    sourcing: Sourcing,
    inspector: Inspector | None,
    order: Order,
    layout: Sequence[str] | None,
) -> int:
    images, crs = contents.images, order.crs
    plan, plan_crs = None, None
    record, warnings = read_record(arguments.record) if arguments.record else (None, [])
    if arguments.grid or arguments.index or arguments.area:
        plan_crs = crs or first_crs(images)
        plan, more = read_plan(arguments, plan_crs)
        warnings += more
        if crs and plan.area is not None:
            order = replace(order, area_bounds=plan.area.bounds)
    with output.progress_bar("Measuring", len(images)) as progress:
        delivery = check_files(
            images,
            order,
            progress,
            plan=plan,
            plan_crs=plan_crs,
            band_layout=layout,
            sourcing=sourcing,
            bit_depth=arguments.terms.get("bit_depth"),
            inspector=inspector,
            seamlines=inspection.seamlines(arguments),
        )
    warnings += delivery.warnings
    if record:
        delivery = with_record(delivery, record, order)
    if arguments.terrain:
        delivery, more = terrain.add_to_check(
            arguments, delivery, order, plan, record.height_datum if record else None
        )
        warnings += more
    delivery, unverified = check_handover(delivery, contents)
    warnings += unverified + sourcing.warnings
    order = replace(order, bit_depth=delivery.bit_depth)
    if arguments.json:
        output.print_json(_document(delivery, warnings, order))
    else:
        _print(delivery, warnings, order)
    return output.exit_status(delivery.verdict)


def _document(delivery: CheckedDelivery, warnings: Sequence[Message], order: Order) -> dict[str, Any]:
    return {
        "verdict": delivery.verdict,
        "checks": [check.to_public() for check in delivery.checks],
        "sheets": [
            _sheet(sheet) | photometry.document(sheet, order) | inspection.sheet_document(sheet)
            for sheet in delivery.sheets
        ],
        "seams": list(map(inspection.seam_document, delivery.seams)),
        "missing": delivery.missing,
        "warnings": [str(warning) for warning in warnings],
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
        "place": sheet.place and sheet.place.state,
        "cell": sheet.place and sheet.place.cell,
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


def _print(delivery: CheckedDelivery, warnings: Sequence[Message], order: Order) -> None:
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
        for remark in (*photometry.remarks(sheet, order), *inspection.remarks(sheet)):
            console.print(remark)
        console.print()
    inspection.print_seams(delivery.seams, order)
    edges = sum(seam.number is None for seam in delivery.seams)
    console.print(f"Delivery: {len(delivery.sheets)} sheets, {edges} edges between them", style="bold")
    output.print_checks(delivery.checks)
    for warning in warnings:
        console.print(str(warning))
    if delivery.missing is not None:
        console.print(f"\nMissing sheets: {len(delivery.missing)}", style="bold")
        _print_names(delivery.missing)
    console.print(f"\nVerdict: {delivery.verdict}", style="bold")


def _print_names(names: Sequence[str]) -> None:
    if names:
        more = f", and {len(names) - MOST_LISTED} more (--json lists all)" if len(names) > MOST_LISTED else ""
        output.console().print(", ".join(names[:MOST_LISTED]) + more)
