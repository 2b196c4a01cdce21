"""The flags on the automatic inspection."""

import argparse
from pathlib import Path


def add_reference(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--reference",
        type=Path,
        action="append",
        default=[],
        metavar="PATH",
        help="an orthophoto to match the sheets with, or a folder of them; may be repeated",
    )


def add_inspection(parser: argparse.ArgumentParser) -> None:
    add_reference(parser)
    parser.add_argument(
        "--seamlines", type=Path, metavar="FILE", help="the mosaic's seamlines, to match along"
    )
    parser.add_argument(
        "--seamline-layers", default="", metavar="LIST", help="of a DXF drawing, those to read"
    )
    parser.add_argument(
        "--seamline-order",
        choices=["easting_first", "northing_first"],
        help="of the seamlines' coordinates, where it is unclear",
    )
    parser.add_argument(
        "--no-inspection", action="store_true", help="look for no suspects and match nothing: quicker"
    )
