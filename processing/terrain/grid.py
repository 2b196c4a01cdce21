"""One file's heights, in the form that every format is brought to: rows of metres on the file's own nodes."""

import shutil
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np
from affine import Affine
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.points.records import AxisOrder

Heights = NDArray[np.float32]  # metres, NaN where there is none
Floats = NDArray[np.float64]
Progress = Callable[[float], None]

UNITS_M = {"m": 1.0, "ft": 0.3048, "ftUS": 1200 / 3937}
MAX_SIDE = 200_000
MAX_NODES = 4_000_000_000
# The grid, its copy in the joined model, and that one's coarser levels.
DISK_BYTES_PER_NODE = 10
# No ground lies lower or higher.
LOWEST_M, HIGHEST_M = -450, 8900
UNDECLARED_NODATA = (-999, -999.9, -999.99, -9999, -32767, -32768)


@dataclass(frozen=True)
class Reading:
    """What the sender says of files that do not say it themselves."""

    crs: str | None = None
    unit: str | None = None  # of the heights
    order: AxisOrder | None = None


@dataclass(frozen=True)
class Site:
    """Where the model is expected."""

    crs: str | None = None
    footprints: Sequence[BaseGeometry] = ()


@dataclass(frozen=True)
class Grid:
    name: str
    format: str
    file: str  # of its rows, as float32
    width: int
    height: int
    coefficients: tuple[float, ...]  # affine a..f from a cell's corner; the node is the cell's centre
    crs: str
    datum: str

    @property
    def transform(self) -> Affine:
        return Affine(*self.coefficients)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(**{**stored, "coefficients": tuple(stored["coefficients"])})

    def nodes(self, folder: Path) -> Heights:
        """Mapped, not loaded: let go of it after each piece, and memory stays small."""
        return np.memmap(folder / self.file, np.float32, "r", shape=(self.height, self.width))


@dataclass(frozen=True)
class Source:
    """A file as its format's reader gives it: values in the file's unit, row after row."""

    format: str
    width: int
    height: int
    transform: Affine
    values: Iterable[Floats]  # pieces of any length, NaN for no-data
    crs: str | None = None  # as the file spells it
    unit_m: float | None = None


class NoGridError(InputError):
    """A text with no table of numbers, such as a note that lies beside the model."""


def refuse_size(name: str, width: int, height: int, folder: Path) -> None:
    if min(width, height) < 2:
        raise InputError(_("%(file)s has under two rows or columns, so it is no grid."), file=name)
    if max(width, height) > MAX_SIDE or width * height > MAX_NODES:
        raise InputError(
            _("%(file)s has over 200 000 nodes a side, or 4 000 million in all. Cut it into tiles."),
            file=name,
        )
    if width * height * DISK_BYTES_PER_NODE > shutil.disk_usage(folder).free:
        raise InputError(_("There is too little free disk space to work on %(file)s."), file=name)
