"""Bringing a file's shapes into the project's coordinates, where the file may not say what its own are."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.vectors.records import Layer

Axes = Literal["easting_first", "northing_first"]


@dataclass(frozen=True)
class Target:
    """Where the shapes belong, and what the user says of the file."""

    crs: str
    sheets: Sequence[crs_tools.Bounds] = ()
    file_crs: str = ""  # for a file that states none
    axes: Axes | None = None
    layers: str = ""  # of a drawing, separated by commas; `*` stands for any text


def place(
    file: str, layer: Layer, target: Target, *, is_cad: bool
) -> tuple[list[BaseGeometry], list[Message]]:
    """One shape for each feature. Polish surveyors write X for north, and so may their drawings."""
    source = layer.crs or (crs_tools.canonical(target.file_crs) if target.file_crs else target.crs)
    drawn = list(shapely.force_2d([feature.geometry for feature in layer.features]))
    orders: list[Axes] = [target.axes or "easting_first"]
    if not (target.axes or layer.crs):
        orders.append("northing_first")
    possible = {axes: shapes for axes in orders if (shapes := _read_as(axes, drawn, source, target.crs))}
    if not possible:
        raise InputError(
            _("%(file)s lies far outside the area of %(crs)s. Check its coordinate system and axis order."),
            file=file,
            crs=crs_tools.label(source),
        )
    sheets = shapely.STRtree([shapely.box(*bounds) for bounds in target.sheets])
    on_sheets = [axes for axes, shapes in possible.items() if sheets.query(shapes, "intersects").size]
    axes, *others = on_sheets or possible
    if others and is_cad:
        raise InputError(
            _("The sheets do not show whether X is east or north in %(file)s. Choose the axis order."),
            file=file,
        )
    notes = []
    if not (layer.crs or target.file_crs):
        assumed = _("%(file)s names no coordinate system: %(crs)s is assumed.")
        notes.append(message(assumed, file=file, crs=crs_tools.label(source)))
    if axes == "northing_first" and not target.axes:
        notes.append(message(_("%(file)s fits only with X as north, and was read so."), file=file))
    if not on_sheets:
        notes.append(message(_("%(file)s lay on none of the sheets delivered at its import."), file=file))
    return possible[axes], notes


def _read_as(axes: Axes, drawn: list[BaseGeometry], source: str, crs: str) -> list[BaseGeometry]:
    """Empty where that reading makes no sense in the file's system."""
    shapes = (
        drawn if axes == "easting_first" else list(shapely.transform(drawn, lambda points: points[:, ::-1]))
    )
    # The median, so that a title block near the origin decides nothing.
    easting, northing = np.median(shapely.get_coordinates(shapes), axis=0)
    if not crs_tools.in_area_of_use(source, easting, northing):
        return []
    return [crs_tools.reproject(shape, source, crs) for shape in shapes]
