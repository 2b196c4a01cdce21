"""The scale bar (§23.9)."""

import math

from processing.documents.words import Words
from processing.printing.drawing import BLACK, Drawing, Text, rectangle, width_of

LONGEST, WIDTH, HEIGHT = 100, 128, 6
TOP, BOTTOM = 3.8, 5.0


def draw_scale_bar(scale: int, unit: str, unit_m: float, say: Words) -> Drawing:
    """Of a round length, in five parts or four. The first is divided again."""
    per_unit = 1000 * unit_m / scale
    power = 10.0 ** math.floor(math.log10(LONGEST / per_unit) + 1e-9)
    factor = next(each for each in (5, 4, 2.5, 2, 1) if each * power * per_unit <= LONGEST + 1e-6)
    length, parts = factor * power, 4 if factor in (2, 4) else 5
    if unit == "m" and length >= 5000:
        unit, length, per_unit = "km", length / 1000, per_unit * 1000
    part, left = length * per_unit / parts, (WIDTH - length * per_unit) / 2
    drawing = Drawing(WIDTH, HEIGHT)
    dark = [(tenth / 10, (tenth + 1) / 10) for tenth in range(1, 10, 2)] + [(2, 3), (4, 5)][: parts - 3]
    drawing.area((rectangle(left + a * part, TOP, left + b * part, BOTTOM) for a, b in dark), BLACK)
    drawing.area([rectangle(left, TOP, left + parts * part, BOTTOM)], width=0.15)
    for number in range(parts + 1):
        x, said = left + number * part, say.number(number * length / parts)
        drawing.lines([[(x, TOP - 0.8), (x, BOTTOM)]], 0.15)
        drawing.write(Text(said, x, 1.4, 7.5))
    drawing.write(Text(unit, x + (width_of(said, 7.5) + width_of(unit, 7.5)) / 2 + 0.8, 1.4, 7.5))
    return drawing
