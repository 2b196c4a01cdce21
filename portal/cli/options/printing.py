"""The flags of `orthoqc print`."""

from pathlib import Path

from portal.cli.options.common import SCALE, AddCommand, number
from portal.cli.options.terrain import add_terrain_options
from processing.printing.options import CONTOURS, DPI, INTERVAL_M


def add_commands(command: AddCommand) -> None:
    sheet = command("print", "printing", "make a map sheet as a PDF at true scale")
    sheet.add_argument("paths", type=Path, nargs="*", metavar="PATH", help="image files, or folders of them")
    sheet.add_argument("--output", type=Path, required=True, metavar="FILE", help="the PDF")
    sheet.add_argument("--project", metavar="NAME", help="print one of its sheets, in place of files")
    sheet.add_argument("--delivery", metavar="NAME", help="(default: the newest that has the sheet)")
    sheet.add_argument("--sheet", metavar="NAME", help="the project's sheet, or the godło to cut from files")
    sheet.add_argument("--language", choices=["pl", "en"], default="en")
    sheet.add_argument(
        "--scale", type=SCALE, metavar="N", help="(default: the project's, the godło's, or 10000)"
    )
    sheet.add_argument("--dpi", type=number(int, *DPI), metavar="N", help="of the picture (default: 300)")
    sheet.add_argument("--grid-north", action="store_true", help="stand the grid upright, and tilt the frame")
    sheet.add_argument("--contours", choices=CONTOURS, help="their colour (default: auto)")
    sheet.add_argument(
        "--interval",
        type=number(float, *INTERVAL_M),
        metavar="METRES",
        help="of contours (default: by slope)",
    )
    sheet.add_argument("--crs", metavar="C", help="the sheet's coordinate system, such as EPSG:2180")
    sheet.add_argument(
        "--read-bands", metavar="LIST", help="what the files' bands are, such as nir,red,green"
    )
    sheet.add_argument("--terrain", type=Path, nargs="+", metavar="PATH", help="the terrain model's files")
    add_terrain_options(sheet)
    sheet.add_argument(
        "--labels",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="names, spot heights or administrative units",
    )
    sheet.add_argument("--labels-crs", metavar="C", help="the labels' own system, where it is another")
    sheet.add_argument(
        "--order", choices=["easting_first", "northing_first"], help="of the labels' columns, where unclear"
    )
