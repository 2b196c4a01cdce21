"""The sheets and the area ordered, from a command's flags."""

from argparse import Namespace

from processing.errors import InputError
from processing.grids.custom import CustomIndex
from processing.grids.files import read_area, read_index
from processing.grids.index import SheetIndex
from processing.grids.placing import SheetPlan
from processing.grids.standard import StandardGrid
from processing.messages import Message


def read_plan(arguments: Namespace, crs: str) -> tuple[SheetPlan, list[Message]]:
    if arguments.grid_scale and not arguments.grid:
        raise InputError("--grid-scale needs --grid.")
    index: SheetIndex | None = None
    area, warnings = read_area(arguments.area, crs) if arguments.area else (None, [])
    if arguments.grid:
        index = StandardGrid(arguments.grid, arguments.grid_scale or arguments.scale, crs)
    elif arguments.index:
        cells, more = read_index(arguments.index, crs)
        index, warnings = CustomIndex(cells), warnings + more
    return SheetPlan(index, area), warnings
