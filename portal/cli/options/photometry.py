"""The flags on photometry, which `check` and `import` share."""

import argparse
from pathlib import Path


def add_sources(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--source",
        type=Path,
        nargs="+",
        action="extend",
        default=[],
        metavar="PATH",
        help="source images to compare contrast and noise with, or folders of them",
    )
    parser.add_argument("--patches", type=Path, metavar="FILE", help="a table of patches to measure")
