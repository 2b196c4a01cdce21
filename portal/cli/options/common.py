"""Flags that several commands have."""

import argparse
import math
from collections.abc import Callable
from pathlib import Path
from typing import Protocol


class AddCommand(Protocol):
    def __call__(
        self, name: str, module: str, summary: str, database: bool = False
    ) -> argparse.ArgumentParser: ...


def add_sheets(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", type=Path, nargs="+", metavar="PATH", help="image files, or folders of them")
    parser.add_argument("--crs", metavar="C", help="the coordinate system ordered, such as EPSG:2180")
    parser.add_argument(
        "--read-bands", metavar="LIST", help="what the files' bands are, such as nir,red,green"
    )


def add_terms(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--scale", type=SCALE, metavar="N", help="map scale (default: 10000)")
    parser.add_argument("--profile", default="gugik-2000", metavar="P", help="a profile's name or file")
    add_assignments(parser)
    parser.add_argument(
        "--pixel", type=number(float, 0.0001, 10_000), metavar="METRES", help="the pixel ordered"
    )


def add_assignments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="change a limit, such as accuracy.rmse.limit=0.5m",
    )


def add_table_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--points-crs", metavar="C", help="the points' own system, where it is another")
    choices = ["easting_first", "northing_first"]
    parser.add_argument(
        "--order", choices=choices, help="of the points' coordinate columns, where it is unclear"
    )


def number(kind: type[float], least: float, most: float) -> Callable[[str], float]:
    def parse(text: str) -> float:
        try:
            value = kind(text.replace(",", ".") if kind is float else text)
        except ValueError:
            value = math.nan
        if not least <= value <= most:
            whole = "whole " if kind is int else ""
            raise argparse.ArgumentTypeError(f"{text!r} is not a {whole}number from {least:g} to {most:.0f}")
        return value

    return parse


SCALE = number(int, 1, 100_000_000)
