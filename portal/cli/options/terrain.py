"""The flags of the commands on terrain."""

import argparse
from pathlib import Path

from portal.cli.options.common import AddCommand, add_table_options, add_terms, number

UNITS = ["m", "ft", "ftUS"]


def add_commands(command: AddCommand) -> None:
    terrain = command("terrain", "terrain", "judge a terrain model, and draw it")
    terrain.add_argument(
        "paths", type=Path, nargs="+", metavar="PATH", help="GeoTIFF, ESRI ASCII or XYZ grids, folders or ZIP"
    )
    terrain.add_argument("--over", type=Path, nargs="+", metavar="SHEETS", help="the sheets made with it")
    terrain.add_argument("--crs", metavar="C", help="the coordinate system ordered, such as EPSG:2180")
    add_terrain_options(terrain)
    for flag, summary in (("--points", "surveyed heights"), ("--section", "a surveyed profile, in order")):
        terrain.add_argument(
            flag, type=Path, action="append", default=[], metavar="FILE", help=f"a table of {summary}"
        )
    add_table_options(terrain)
    terrain.add_argument("--points-datum", default="", metavar="NAME", help="of the surveyed heights")
    terrain.add_argument("--points-unit", choices=UNITS, help="of the surveyed heights")
    add_terms(terrain)
    terrain.add_argument(
        "--record", type=Path, metavar="FILE", help="a production record, for its camera and height datum"
    )
    millimetres = number(float, 1, 10_000)
    terrain.add_argument("--focal-length", type=millimetres, metavar="MM", help="(default: 150)")
    terrain.add_argument(
        "--radius", type=millimetres, metavar="MM", help="to the frame's corner (default: 140)"
    )
    terrain.add_argument("--hillshade", type=Path, metavar="FILE", help="write the hillshade as GeoTIFF")
    terrain.add_argument(
        "--displacement",
        type=Path,
        metavar="FILE",
        help="write the maximum displacement, in metres, as GeoTIFF",
    )


def add_terrain_options(parser: argparse.ArgumentParser) -> None:
    """What a terrain model's files may leave unsaid."""
    parser.add_argument("--terrain-crs", metavar="C", help="of terrain files that name no system")
    parser.add_argument("--terrain-unit", choices=UNITS, help="of their heights, where they name none")
    parser.add_argument(
        "--terrain-order", choices=["easting_first", "northing_first"], help="of an XYZ grid's columns"
    )
    parser.add_argument(
        "--datum", default="", metavar="NAME", help="the model's height datum, or its EPSG code"
    )
