"""The residuals as arrows over the sheets, and as a scatter plot."""

import math
from collections.abc import Sequence
from dataclasses import replace

from shapely.geometry import shape

from processing.documents.dossier import Residual
from processing.documents.report import blocks
from processing.documents.report.drawing import INK, MUTED, NAVY, RED, RULE, WHITE, Drawing, round_down
from processing.documents.report.ground import Ground, extent_of, north_arrow
from processing.documents.report.material import Material
from processing.messages import gettext_noop as _
from processing.rules.checks import at_most

MAP_MM, PLOT_MM, HEIGHT_MM = 89, 75.5, 65.5
LONGEST_ARROW_MM = 10
MOST_NAMES = 40


def beyond_limit(residual: Residual, material: Material) -> bool:
    limit_m = material.dossier["accuracy"]["max_limit_m"]
    return limit_m is not None and not at_most(residual["distance_m"], limit_m)


def residual_figures(material: Material) -> list[blocks.Block]:
    say, figures = material.say, []
    if any(point["position"] and point["residual"] for point in material.dossier["points"]):
        caption = say(_("Measured less surveyed. A square marks a point beyond the maximum error."))
        figures.append(blocks.captioned(_arrow_map(material), say(_("Arrow map")), caption))
    if residuals := material.dossier["accuracy"]["residuals"]:
        caption = say(_("Solid circle: the limit of the RMSE. Dashed: the maximum error."))
        figures.append(blocks.captioned(_scatter_plot(residuals, material), say(_("Scatter plot")), caption))
    hidden = material.dossier["accuracy"].get("hidden_points", 0)
    left_out = say(_("Points left out, as they are hidden until you measure them: %(n)d."), n=hidden)
    return [blocks.gallery(2, figures), *[blocks.note(left_out)] * bool(hidden)]


def _dot(drawing: Drawing, at: Sequence[float], beyond: bool) -> None:
    if beyond:
        drawing.box(at[0] - 0.7, at[1] - 0.7, 1.4, 1.4, colour=WHITE, width=0.1, fill=RED)
    else:
        drawing.circle(at, 0.55, colour=WHITE, width=0.1, fill=NAVY)


def _arrow_map(material: Material) -> blocks.Block:
    say, dossier = material.say, material.dossier
    points = [
        (p["name"], p["position"], p["residual"])
        for p in dossier["points"]
        if p["position"] and p["residual"]
    ]
    largest_m = max(0.001, *(residual["distance_m"] for *_rest, residual in points))
    longest_mm = LONGEST_ARROW_MM / (1 + (len(points) > MOST_NAMES))
    mm_per_m, margin = longest_mm / largest_m, longest_mm - 2  # `around` adds the rest
    ground = Ground.around(material.crs, extent_of(dossier), MAP_MM - 2 * margin, HEIGHT_MM - 2 * margin)
    ground = replace(ground, left=margin, top=margin)
    drawing = Drawing(MAP_MM, HEIGHT_MM + 8)
    for sheet in dossier["sheets"]:
        drawing.outline(ground.placed(shape(sheet["outline"])), colour=RULE, width=0.12, fill="#f4f6f8")
    for name, position, residual in points:
        (x, y), beyond = ground.at(*position), beyond_limit(residual, material)
        east, north = residual["d_easting_m"] * mm_per_m, residual["d_northing_m"] * mm_per_m
        _dot(drawing, (x, y), beyond)
        drawing.arrow((x, y), (x + east, y - north), RED if beyond else NAVY, 0.25)
        if len(points) <= MOST_NAMES:
            drawing.label(x, y + (2.1 if north > 0 else -2.1), blocks.brief(name, 12), size=6)
    drawing.box(0.1, 0.2, MAP_MM - 0.2, HEIGHT_MM - 0.2, colour=MUTED)
    line, sample_m = HEIGHT_MM + 4, round_down(largest_m)
    ground.scale_bar(drawing, say, 0.2, line)
    drawing.arrow((45, line), (45 + sample_m * mm_per_m, line), NAVY, 0.25)
    sample = say(_("residual of %(length)s"), length=say.amount(sample_m, "m"))
    drawing.label(46.5 + sample_m * mm_per_m, line, sample, "left", size=6.5)
    north_arrow(drawing, MAP_MM - 1.5, line)
    return drawing.figure()


def _scatter_plot(residuals: Sequence[Residual], material: Material) -> blocks.Block:
    say, accuracy = material.say, material.dossier["accuracy"]
    limits = {0: accuracy["rmse_limit_m"], 1: accuracy["max_limit_m"]}  # by the length of their dashes
    reach_m = 1.1 * max(0.001, *filter(None, limits.values()), *(each["distance_m"] for each in residuals))
    left, side = 10, PLOT_MM - 10.2
    top = HEIGHT_MM - side
    x, y, mm_per_m = left + side / 2, top + side / 2, side / 2 / reach_m
    drawing, step = Drawing(PLOT_MM, HEIGHT_MM + 8), round_down(reach_m / 1.5)
    for n in range(-math.floor(reach_m / step), math.floor(reach_m / step) + 1):
        shift, text = n * step * mm_per_m, say.number(n * step)
        grid = [[(x + shift, top), (x + shift, top + side)], [(left, y - shift), (left + side, y - shift)]]
        drawing.lines(grid, RULE if n else MUTED, 0.12)
        drawing.label(x + shift, HEIGHT_MM + 2, text, size=6.5)
        drawing.label(left - 0.8, y - shift, text, "right", size=6.5)
    drawing.box(left, top, side, side, colour=MUTED)
    for dash, limit_m in limits.items():
        if limit_m:
            drawing.circle((x, y), limit_m * mm_per_m, colour=INK, dash=dash)
    for each in residuals:
        at = x + each["d_easting_m"] * mm_per_m, y - each["d_northing_m"] * mm_per_m
        _dot(drawing, at, beyond_limit(each, material))
    drawing.label(x, HEIGHT_MM + 5.5, "dE [m]")
    drawing.label(1.5, y, "dN [m]", turned=True)
    return drawing.figure()
