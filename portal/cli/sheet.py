"""`orthoqc sheet`."""

from argparse import Namespace

from portal.cli import output
from processing.grids.names import read_name

CORNERS = ("north-west", "north-east", "south-east", "south-west")


def run(arguments: Namespace) -> int:
    sheet = read_name(" ".join(arguments.name))
    scale, crs = sheet.lattice.scale, sheet.lattice.frame.map_crs
    corners = [[round(easting, 3), round(northing, 3)] for easting, northing in sheet.corners]
    if arguments.json:
        output.print_json({"name": sheet.name, "scale": scale, "crs": crs, "corners": corners})
        return 0
    output.console().print(f"{sheet.name}: 1:{scale}, {crs}", style="bold")
    output.print_table(
        ["Corner", "Easting", "Northing"],
        (
            [label, f"{east:.3f}", f"{north:.3f}"]
            for label, (east, north) in zip(CORNERS, corners, strict=True)
        ),
    )
    return 0
