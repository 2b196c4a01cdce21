"""Measuring a surveyed model under one sheet, or as a whole."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.grids.placing import SheetPlan
from processing.terrain.grid import Floats
from processing.terrain.heights import Comparison
from processing.terrain.records import HeightErrors, Step, TerrainRecord
from processing.terrain.survey import Survey

SAMPLES_A_SIDE = 40
MOST_SPIKES = 1000


def sheet_ground(footprint: BaseGeometry, cell: str | None, plan: SheetPlan | None) -> BaseGeometry:
    """The map sheet itself, where it is known: a raster covers its bounding box, and often more."""
    named = plan.index.named(cell) if cell and plan and plan.index else None
    ground = shapely.make_valid(footprint)
    within = ground.intersection(named.outline) if named else ground
    return within if within.area else ground


def measure_terrain(
    survey: Survey, sheet: BaseGeometry | None, points: Comparison, profile: Comparison
) -> TerrainRecord:
    """Without a sheet, of the whole model."""
    ground = survey.outline if sheet is None else sheet
    middle = ground.envelope.centroid
    scale = crs_tools.ground_scale(survey.model.crs, middle.x, middle.y)

    def metres_to(other: BaseGeometry) -> float:
        ends = shapely.get_coordinates(shapely.shortest_line(other, ground))
        return round(float(np.hypot(*((ends[1] - ends[0]) * scale))), 3)

    def errors(compared: Comparison) -> HeightErrors | None:
        if sheet is None:
            return compared.errors()
        return compared.errors(shapely.intersects_xy(sheet, compared.eastings, compared.northings))

    rim = survey.rim
    is_inside = sheet is None or survey.outline.covers(sheet)
    covered = ground if is_inside else ground.intersection(survey.outline)
    slopes, steps = survey.model.slopes_deg(*_samples(covered))
    voids = [survey.voids[index] for index in survey.void_index.query(ground, "intersects")]
    shares = [
        1 if sheet is None else void.outline.intersection(sheet).area / void.outline.area for void in voids
    ]
    areas = [void.area_m2 * share for void, share in zip(voids, shares, strict=True) if share > 1e-6]
    nearest = survey.void_index.nearest(ground) if survey.voids and sheet is not None else None
    spikes = [survey.spikes[index] for index in sorted(survey.spike_index.query(ground, "intersects"))]
    joints = [joint for joint in survey.joints if ground.intersects(shapely.box(*joint.bounds))]
    return TerrainRecord(
        covered_share=covered.area / ground.area,
        margin_m=None if sheet is None else metres_to(rim) if is_inside else 0.0,
        step_m=float(np.nanmax(steps)) if np.isfinite(steps).any() else None,
        slope_deg=round(float(np.nanmean(slopes)), 3) if np.isfinite(slopes).any() else None,
        voids=len(areas),
        void_area_m2=round(sum(areas), 3),
        nearest_void_m=None if nearest is None else metres_to(survey.voids[int(nearest)].outline),
        spikes=[(spike.height_m, spike.relief_m) for spike in spikes[:MOST_SPIKES]],
        steps=[Step(joint.first, joint.second, joint.offset_m, joint.scatter_m) for joint in joints],
        points=errors(points),
        profile=errors(profile),
    )


def _samples(ground: BaseGeometry) -> tuple[Floats, Floats]:
    """Evenly over it, and one in each of its parts, however small."""
    if not ground.area:
        return np.empty(0), np.empty(0)
    west, south, east, north = ground.bounds
    shares = (np.arange(SAMPLES_A_SIDE) + 0.5) / SAMPLES_A_SIDE
    eastings, northings = np.meshgrid(west + shares * (east - west), south + shares * (north - south))
    inside = shapely.intersects_xy(ground, eastings, northings)
    parts = shapely.get_coordinates(shapely.point_on_surface(shapely.get_parts(ground)[:SAMPLES_A_SIDE]))
    return np.append(eastings[inside], parts[:, 0]), np.append(northings[inside], parts[:, 1])
