"""The flags that say which sheets are ordered."""

import argparse
from pathlib import Path

from portal.cli.options.common import SCALE


def add_ordered(parser: argparse.ArgumentParser) -> None:
    index = parser.add_mutually_exclusive_group()
    index.add_argument("--grid", choices=["pl-1992", "pl-2000"], help="the sheet grid ordered")
    index.add_argument("--index", type=Path, metavar="FILE", help="the contract's own sheet index")
    parser.add_argument("--grid-scale", type=SCALE, metavar="N", help="the grid's scale (default: --scale)")
    parser.add_argument("--area", type=Path, metavar="FILE", help="the area ordered, as polygons")
