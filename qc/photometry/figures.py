"""The photometric figures that are shown for a sheet and for a delivery."""

from dataclasses import asdict
from typing import Any

from shapely.geometry import Polygon

from processing import crs as crs_tools
from processing.photometry.clipping import ClippedCell, cell_px, clipped_cells, worst_spots
from processing.photometry.luminance import luminance_statistics
from processing.rules.order import Order
from processing.rules.photometry_appearance import judge_appearance
from processing.rules.photometry_outliers import standings
from qc.models import Delivery, SheetVersion
from qc.photometry.judging import evidence_of, summaries_among

MOST_SPOTS = 5


def sheet_figures(version: SheetVersion, order: Order) -> dict[str, Any]:
    [(_pk, evidence)] = evidence_of([version], with_luminance=True)
    bits = evidence.summary.bits(order.bit_depth) if evidence.summary else None
    return {
        "appearance": evidence.summary,
        "luminance": luminance_statistics(evidence.luminance, 2**bits) if bits else None,
        "clipping": _clipping(version, bits, order) if bits else None,
        "comparison": evidence.comparison,
        "appearance_checks": judge_appearance(evidence, order),
    }


def delivery_figures(delivery: Delivery) -> dict[str, Any]:
    order = delivery.order
    found, usual = standings(*summaries_among(delivery.versions.all()), order)
    return {
        "sheets": [{"version": pk, **asdict(standing)} for pk, standing in sorted(found.items())],
        "usual_brightness": usual.get("brightness"),
        "usual_spread": usual.get("spread"),
        "hue_limit_deg": order.profile["photometry.hue"].number("neighbours_deg"),
    }


def _clipping(version: SheetVersion, bits: int, order: Order) -> dict[str, Any]:
    header, crs = version.record.header, version.project.crs
    on, side = order.profile["photometry.clipping"].settings["on"], cell_px(header.width, header.height)
    cells = clipped_cells(version.photometry.clipping, header, bits, on)

    def placed(cell: ClippedCell) -> dict[str, Any]:
        return {
            **vars(cell),
            "bounds": crs_tools.reproject(Polygon(cell.corners), version.record.crs or crs, crs).bounds,
        }

    return {
        "on": on,
        "rows": -(-header.height // side),
        "columns": -(-header.width // side),
        "cells": list(map(placed, cells)),
        "spots": list(map(placed, worst_spots(cells, MOST_SPOTS))),
    }
