"""Files on one lattice, joined and kept as square blocks, at their own step and at each doubling of it."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from pathlib import Path

import numpy as np
from affine import Affine

from processing import crs as crs_tools
from processing.terrain.grid import Grid, Heights, Progress

BLOCK = 512
SAME_NODE = 0.02  # of a step

Block = tuple[int, int]  # row, column


@dataclass(frozen=True)
class Layer:
    folder: Path
    crs: str
    coefficients: tuple[float, ...]
    width: int
    height: int

    @property
    def transform(self) -> Affine:
        return Affine(*self.coefficients)

    @property
    def levels(self) -> int:
        return 1 + max(0, math.ceil(math.log2(max(self.width, self.height) / BLOCK)))

    @cached_property
    def cell_m(self) -> tuple[float, float]:
        """A cell's two sides, on the ground."""
        east, north = crs_tools.ground_scale(self.crs, *(self.transform * (self.width / 2, self.height / 2)))
        a, b, _c, d, e, _f = self.coefficients
        return math.hypot(a * east, d * north), math.hypot(b * east, e * north)

    @property
    def step_m(self) -> float:
        return round(max(self.cell_m), 3) or max(self.cell_m)

    def blocks(self, level: int = 0) -> list[Block]:
        names = (path.stem.split("_") for path in self.folder.glob(f"{level}_*.npy"))
        return sorted((int(row), int(column)) for _level, row, column in names)

    def read(self, top: int, left: int, rows: int, columns: int, level: int = 0) -> Heights:
        window = np.full((rows, columns), np.nan, np.float32)
        for block in _blocks_under(top, left, rows, columns):
            if (path := self._path(level, block)).exists():
                _fill(window, np.load(path, "r"), block[0] * BLOCK - top, block[1] * BLOCK - left)
        if np.isnan(window).any() and not self.folder.is_dir():
            raise FileNotFoundError(self.folder)  # or a model that is gone would read as a void
        return window

    def write(self, level: int, block: Block, heights: Heights) -> None:
        rows, columns = (np.flatnonzero(np.isfinite(heights).any(axis)) for axis in (1, 0))
        if rows.size:
            np.save(self._path(level, block), heights[: rows[-1] + 1, : columns[-1] + 1])

    def _path(self, level: int, block: Block) -> Path:
        return self.folder / f"{level}_{block[0]}_{block[1]}.npy"


def join(grids: Sequence[Grid], source: Path, target: Path, progress: Progress) -> list[Layer]:
    """The finest layer first. Where files overlap, the first by name holds, and the others fill its voids."""
    lattices: list[list[tuple[Grid, Block]]] = []
    for grid in sorted(grids, key=lambda grid: grid.name):
        for members in lattices:
            if (offset := _offset(grid, members[0][0])) is not None:
                members.append((grid, offset))
                break
        else:
            lattices.append([(grid, (0, 0))])
    layers = []
    for done, members in enumerate(lattices):

        def report(share: float, done: int = done) -> None:
            progress((done + share) / len(lattices))

        layers.append(_layer(members, source, target / str(done), report))
    return sorted(layers, key=lambda layer: layer.step_m)


def _offset(grid: Grid, first: Grid) -> Block | None:
    """Where it starts among the first one's nodes, if it lies on them."""
    if not crs_tools.same(grid.crs, first.crs):
        return None
    corners = np.array([(0, 0), (grid.width, 0), (0, grid.height)])
    found = np.array([~first.transform * (grid.transform * tuple(corner)) for corner in corners])
    column, row = np.rint(found[0])
    return (int(row), int(column)) if np.abs(found - corners - (column, row)).max() <= SAME_NODE else None


def _layer(members: list[tuple[Grid, Block]], source: Path, folder: Path, progress: Progress) -> Layer:
    first = members[0][0]
    top, left = (min(offset[axis] for _grid, offset in members) for axis in (0, 1))
    placed = [(grid, row - top, column - left) for grid, (row, column) in members]
    layer = Layer(
        folder,
        first.crs,
        tuple(first.transform * Affine.translation(left, top))[:6],
        max(column + grid.width for grid, _row, column in placed),
        max(row + grid.height for grid, row, _column in placed),
    )
    folder.mkdir(parents=True)
    parts = defaultdict(list)
    for grid, row, column in placed:
        for block in _blocks_under(row, column, grid.height, grid.width):
            parts[block].append((grid, row - block[0] * BLOCK, column - block[1] * BLOCK))
    for done, (block, inside) in enumerate(parts.items()):
        heights = np.full((BLOCK, BLOCK), np.nan, np.float32)
        for grid, row, column in inside:
            _fill(heights, grid.nodes(source), row, column)
        layer.write(0, block, heights)
        progress(done / len(parts))
    for level in range(1, layer.levels):
        for row, column in {(row // 2, column // 2) for row, column in layer.blocks(level - 1)}:
            finer = layer.read(2 * row * BLOCK, 2 * column * BLOCK, 2 * BLOCK, 2 * BLOCK, level - 1)
            layer.write(level, (row, column), _halved(finer))
    return layer


def _blocks_under(top: int, left: int, rows: int, columns: int) -> Iterator[Block]:
    return product(
        range(top // BLOCK, (top + rows - 1) // BLOCK + 1),
        range(left // BLOCK, (left + columns - 1) // BLOCK + 1),
    )


def _fill(window: Heights, part: Heights, top: int, left: int) -> None:
    """`part` starts at this row and column of the window, and shows only where that has no height yet."""
    rows = slice(max(0, top), min(window.shape[0], top + part.shape[0]))
    columns = slice(max(0, left), min(window.shape[1], left + part.shape[1]))
    if rows.start < rows.stop and columns.start < columns.stop:
        piece = part[rows.start - top : rows.stop - top, columns.start - left : columns.stop - left]
        np.copyto(window[rows, columns], piece, where=np.isnan(window[rows, columns]))


def _halved(heights: Heights) -> Heights:
    """The mean of each four, or of two opposite ones. Any other mean would stand off its place."""
    one, other = (heights[::2, ::2] + heights[1::2, 1::2]) / 2, (heights[::2, 1::2] + heights[1::2, ::2]) / 2
    halved: Heights = (np.fmin(one, other) + np.fmax(one, other)) / 2
    return halved
