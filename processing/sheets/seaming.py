"""The seams among a set of measured files: their edges, and the seamlines that cross them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from shapely import STRtree

from processing.errors import InputError
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.seams.edges import Edge, all_edges
from processing.seams.files import read_seamlines
from processing.seams.placing import Axes, Target
from processing.seams.seamlines import stretches_on
from processing.sheets.inspecting import CheckedSeam, Inspector
from processing.sheets.measuring import MeasuredSheet, Placement


@dataclass(frozen=True)
class SeamlineSource:
    path: Path
    axes: Axes | None = None
    layers: str = ""


@dataclass(frozen=True)
class Layout:
    """Sheets by their index among the files."""

    names: Sequence[str]
    sheets: Mapping[int, MeasuredSheet]
    placed: Mapping[int, Placement]
    crs: str | None


def check_seams(
    layout: Layout,
    seamlines: SeamlineSource | None,
    inspector: Inspector | None,
    bit_depth: int,
    progress: Callable[[float], None],
) -> tuple[list[tuple[set[int], CheckedSeam]], list[Message]]:
    """Each seam with the sheets that it lies on, and notes on the seamlines' file."""
    numbered, notes = _seamlines(layout, seamlines) if seamlines else ([], [])
    found = [*((*edge, None) for edge in _edges(layout.placed)), *numbered]
    edges = [(first, second, edge) for first, second, edge, _number in found]
    results = (
        inspector.seams(edges, layout.sheets, layout.placed, layout.crs) if inspector else [None] * len(edges)
    )
    seams = []
    for (first, second, edge, number), inspected in zip(found, results, strict=True):
        pixel_m = max(layout.sheets[side].record.pixel_m or 0 for side in (first, second))
        tone = inspected.tone.step(bit_depth) if inspected and inspected.tone else None
        names, unread = (layout.names[first], layout.names[second]), bool(inspector and not inspected)
        seam = CheckedSeam(*names, edge, pixel_m, number, inspected, tone, unread)
        seams.append(({first, second}, seam))
        progress(len(seams) / len(found))
    return seams, notes


def _edges(placed: Mapping[int, Placement]) -> Iterator[tuple[int, int, Edge]]:
    indexes = list(placed)
    footprints = [placement.footprint for placement in placed.values()]
    for first, second, edge in all_edges(footprints, [placement.pixel for placement in placed.values()]):
        yield indexes[first], indexes[second], edge


def _seamlines(
    layout: Layout, source: SeamlineSource
) -> tuple[list[tuple[int, int, Edge, int | None]], list[Message]]:
    if layout.crs is None:
        raise InputError(_("The sheets name no coordinate system. State one with --crs."))
    bounds = [placement.bounds for placement in layout.placed.values()]
    lines, notes = read_seamlines(source.path, Target(layout.crs, bounds, "", source.axes, source.layers))
    tree = STRtree(lines)
    found: list[tuple[int, int, Edge, int | None]] = []
    for index, placement in layout.placed.items():
        near = sorted(tree.query(placement.footprint).tolist())
        for at, stretch in stretches_on(placement.footprint, placement.pixel, [lines[each] for each in near]):
            found.append((index, index, Edge("seamline", stretch, 0.0), near[at] + 1))
    return found, notes
