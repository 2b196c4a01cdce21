"""What `orthoqc check` takes for the automatic inspection, and what it says of it."""

import statistics
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from portal.cli import output
from processing.errors import InputError
from processing.inspection.matches import Match, Matching
from processing.inspection.parallax import Bump, parallax_map
from processing.photometry.sources import Source
from processing.rasters.discovery import ImageFile
from processing.rasters.header import read_header
from processing.rules.inspection import tone_exceeds
from processing.rules.order import Order
from processing.rules.review import grade_offset
from processing.sheets.checking import CheckedSheet
from processing.sheets.inspecting import CheckedSeam, Inspector
from processing.sheets.seaming import SeamlineSource

MOST_SUSPECTS = 10
MOST_SEAMS = 100


def inspector(arguments: Namespace, references: Sequence[ImageFile], scratch: Path) -> Inspector | None:
    if not arguments.no_inspection:
        return Inspector(scratch, [Source(image, read_header(image)[0]) for image in references])
    if references:
        raise InputError("--reference cannot go with --no-inspection.")
    return None


def seamlines(arguments: Namespace) -> SeamlineSource | None:
    if arguments.seamlines is None:
        return None
    if not arguments.seamlines.is_file():
        raise InputError(f"{arguments.seamlines} is not a file.")
    return SeamlineSource(arguments.seamlines, arguments.seamline_order, arguments.seamline_layers)


def sheet_document(sheet: CheckedSheet) -> dict[str, Any]:
    found, header = sheet.inspected, sheet.record and sheet.record.header
    reference = found.reference or Matching()
    return {
        "suspects": [
            {"kind": each.kind, "bounds": each.bounds(header), "score": each.score}
            for each in found.suspects or ()
            if header
        ],
        "reference_matches": [_match(match, match.second) for match in reference.matches],
        "reference_tried": reference.tried,
    }


def seam_document(seam: CheckedSeam) -> dict[str, Any]:
    matching = seam.inspected.matching if seam.inspected else Matching()
    return {
        "sheets": [seam.first, seam.second],
        "kind": seam.edge.kind,
        "number": seam.number,
        "delta_e": seam.tone and seam.tone.delta_e,
        "brightness_levels": seam.tone and seam.tone.brightness_levels,
        "tried": matching.tried,
        "matches": [_match(match, match.first) for match in matching.matches],
        "bumps": [vars(bump) for bump in _bumps(seam)],
    }


def remarks(sheet: CheckedSheet) -> list[str]:
    found, lines = sheet.inspected, []
    suspects = found.suspects or ()
    for suspect in suspects[:MOST_SUSPECTS] if sheet.record else ():
        assert sheet.record
        (west, south, east, north), (left, top, right, bottom) = (
            suspect.bounds(sheet.record.header),
            suspect.box_px,
        )
        place = _place((west + east) / 2, (south + north) / 2)
        lines.append(f"Suspect: {suspect.kind}, {right - left} x {bottom - top} px around {place}")
    if len(suspects) > MOST_SUSPECTS:
        lines.append(f"{len(suspects) - MOST_SUSPECTS} more suspects (--json lists all)")
    if found.reference and found.median_offset_m is not None:
        matches = found.reference.matches
        east = statistics.median(match.d_easting_m or 0 for match in matches)
        north = statistics.median(match.d_northing_m or 0 for match in matches)
        count = f"{len(matches)} matches of {found.reference.tried} tried"
        lines.append(f"Against the reference: {east:+.2f} m east, {north:+.2f} m north (median of {count})")
    return lines


def print_seams(seams: Sequence[CheckedSeam], order: Order) -> None:
    """The worst first."""
    rows = sorted((_row(seam, order) for seam in seams if seam.inspected), key=lambda row: -row[0])
    if rows:
        headings = ["Seam", "Kind", "Matched", "Median", "Largest", "At", "ΔE", "Note"]
        output.print_table(headings, (cells for _rank, cells in rows[:MOST_SEAMS]))
        if len(rows) > MOST_SEAMS:
            output.console().print(f"{len(rows) - MOST_SEAMS} more seams (--json lists all)")
        output.console().print()


def _row(seam: CheckedSeam, order: Order) -> tuple[float, list[str]]:
    assert seam.inspected
    matching, tone, notes = seam.inspected.matching, seam.tone, []
    name = f"{seam.first} / {seam.second}" if seam.number is None else f"{seam.first} #{seam.number}"
    worst_px, offsets = 0.0, ["-"] * 3
    if matching.matches and seam.pixel_m:
        worst = max(matching.matches, key=lambda match: match.offset_m)
        worst_px = worst.offset_m / seam.pixel_m
        median_px = statistics.median(match.offset_m for match in matching.matches) / seam.pixel_m
        offsets = [f"{median_px:.2f} px", f"{worst_px:.2f} px", _place(*worst.first)]
        if grade_offset(worst.offset_m, seam.pixel_m, order) in ("occasional", "beyond"):
            notes.append("Offset over the limit.")
    else:
        notes.append("Nothing to match." if seam.pixel_m else "Matching needs --crs.")
    if tone and tone_exceeds(tone.delta_e, tone.brightness_levels, order):
        notes.append("Tone step over the limit.")
    notes += [f"Parallax at {_place(bump.easting, bump.northing)}." for bump in _bumps(seam)[:1]]
    counts, delta_e = f"{len(matching.matches)} of {matching.tried}", f"{tone.delta_e:.1f}" if tone else "-"
    return worst_px, [name, seam.edge.kind, counts, *offsets, delta_e, " ".join(notes)]


def _bumps(seam: CheckedSeam) -> Sequence[Bump]:
    wide = seam.inspected and seam.pixel_m and seam.edge.kind == "overlap"
    found = parallax_map(seam.inspected.matching, seam.pixel_m) if wide and seam.inspected else None
    return found.bumps if found else ()


def _match(match: Match, at: tuple[float, float]) -> dict[str, float | None]:
    return {
        "easting": at[0],
        "northing": at[1],
        "d_easting_m": match.d_easting_m,
        "d_northing_m": match.d_northing_m,
        "offset_m": match.offset_m,
    }


def _place(easting: float, northing: float) -> str:
    return f"E {easting:.9g}, N {northing:.9g}"
