"""What `orthoqc check` says of a sheet's photometry, beyond its bands."""

from dataclasses import asdict
from typing import Any

from processing.photometry.clipping import ClippedCell, clipped_cells, worst_spots
from processing.photometry.comparison import ContrastChange, NoiseChange
from processing.photometry.luminance import luminance_statistics
from processing.rules.order import Order
from processing.rules.photometry_appearance import imbalance
from processing.sheets.checking import CheckedSheet

MOST_SPOTS = 10
KEYS = (
    "luminance",
    "contrast",
    "noise",
    "hue",
    "stands_out",
    "clipping_spots",
    "source_comparison",
    "patches",
)


def document(sheet: CheckedSheet, order: Order) -> dict[str, Any]:
    if not (sheet.appearance and sheet.evidence and sheet.standing):
        return dict.fromkeys(KEYS)
    summary, comparison = sheet.appearance.summary, sheet.evidence.comparison
    bits = summary.bits(order.bit_depth)
    peak = luminance_statistics(sheet.appearance.luminance, 2**bits).peak if bits else None
    sampled = {"sampled": True, "windows": summary.windows}
    return {
        "luminance": {"mean": summary.mean, "std": summary.std, "peak_of_256": peak},
        "contrast": {"shadows": summary.shadow_contrast, "highlights": summary.highlight_contrast, **sampled},
        "noise": {"levels": summary.noise, **sampled},
        "hue": {
            "dominant_deg": summary.dominant_hue_deg,
            "continuity": summary.hue_continuity,
            "difference_deg": sheet.standing.hue_difference_deg,
            "histogram": summary.hues,
            "sampled": summary.hue_step > 1,
        },
        "stands_out": sheet.standing.stands_out,
        "clipping_spots": [{"bounds": c.bounds, "low": c.low, "high": c.high} for c in _spots(sheet, order)],
        "source_comparison": comparison
        and {
            **comparison.to_json(),
            **{name: _change(getattr(comparison, name)) for name in ("shadows", "highlights", "noise")},
            "obstacle": comparison.obstacle and str(comparison.obstacle),
        },
        "patches": [
            {
                **asdict(patch),
                "contrast": _change(patch.contrast),
                "noise": _change(patch.noise),
                "imbalance": imbalance(patch, order) if patch.kind == "neutral" else None,
                "signal_to_noise": patch.signal_to_noise if patch.kind == "uniform" else None,
            }
            for patch in sheet.evidence.patches
        ],
    }


def remarks(sheet: CheckedSheet, order: Order) -> list[str]:
    lines = []
    if any(check.id == "photometry.clipping" and check.verdict in ("warn", "fail") for check in sheet.checks):
        for cell in _spots(sheet, order)[:3]:
            west, south, east, north = cell.bounds
            place = f"E {(west + east) / 2:.9g}, N {(south + north) / 2:.9g}"
            lines.append(f"Clipping around {place}: {cell.low} px low, {cell.high} px high")
    if sheet.evidence and (comparison := sheet.evidence.comparison) and comparison.sources:
        extent = f"{comparison.windows} windows; {comparison.covered_share:.0%} of the sheet is covered"
        lines.append(f"Compared with {', '.join(comparison.sources)}: {extent}")
    if sheet.standing and sheet.standing.stands_out:
        lines.append(f"Stands out by: {', '.join(sheet.standing.stands_out)}")
    return lines


def _spots(sheet: CheckedSheet, order: Order) -> list[ClippedCell]:
    if not (sheet.appearance and sheet.record and (bits := sheet.appearance.summary.bits(order.bit_depth))):
        return []
    on = order.profile["photometry.clipping"].settings["on"]
    return worst_spots(clipped_cells(sheet.appearance.clipping, sheet.record.header, bits, on), MOST_SPOTS)


def _change(change: ContrastChange | NoiseChange | None) -> dict[str, float] | None:
    return {"source": change.source, "sheet": change.sheet, "change": change.change} if change else None
