"""Reading a terrain model from a GeoTIFF."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import rasterio
from rasterio.enums import ColorInterp, MaskFlags
from rasterio.io import DatasetReader
from rasterio.windows import Window

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rasters.formats import decoding, one_piece_error, open_dataset
from processing.rasters.sidecars import Auxiliary, Sidecars, read_auxiliary, read_world_file
from processing.terrain.grid import UNITS_M, Floats, Progress, Source

STRIP_NODES = 2_000_000
MAX_STRIP_BYTES = 200 * 1024**2
PIECE_NODES = 500_000


@contextmanager
def open_geotiff(path: Path, sidecars: Sidecars, progress: Progress) -> Iterator[Source]:
    # GDAL leaves the vertical system out unless it is asked.
    with rasterio.Env(GTIFF_REPORT_COMPD_CS="YES"), open_dataset(path) as dataset, decoding(path):
        _refuse_other_content(dataset, path)
        auxiliary = read_auxiliary(sidecars.auxiliary) if sidecars.auxiliary else Auxiliary()
        transform = auxiliary.transform or (None if dataset.transform.is_identity else dataset.transform)
        if transform is None and sidecars.world:
            transform = read_world_file(sidecars.world)
        if transform is None:
            raise InputError(
                _("%(file)s has no georeferencing. Save it as GeoTIFF, or send its world file with it."),
                file=path.name,
            )
        crs = auxiliary.crs or (dataset.crs.to_wkt(version="WKT2_2019") if dataset.crs else None)
        nodata = [value for value in (dataset.nodata, *auxiliary.nodata[:1]) if value is not None]
        yield Source(
            "GeoTIFF",
            dataset.width,
            dataset.height,
            transform,
            _values(dataset, nodata, progress),
            None if crs and crs.startswith(("LOCAL_CS", "ENGCRS")) else crs,
            _unit_m(dataset.units[0] or ""),
        )


def _refuse_other_content(dataset: DatasetReader, path: Path) -> None:
    bands = sum(colour != ColorInterp.alpha for colour in dataset.colorinterp)
    if bands != 1 or dataset.colorinterp[0] == ColorInterp.palette or "complex" in dataset.dtypes[0]:
        raise InputError(_("%(file)s is a picture, and not one band of heights."), file=path.name)
    rows, columns = dataset.block_shapes[0]
    if rows * columns * np.dtype(dataset.dtypes[0]).itemsize > MAX_STRIP_BYTES:
        raise one_piece_error(path)


def _values(dataset: DatasetReader, nodata: list[float], progress: Progress) -> Iterator[Floats]:
    kind, block_rows = np.dtype(dataset.dtypes[0]), dataset.block_shapes[0][0]
    rows = max(1, STRIP_NODES // dataset.width // block_rows) * block_rows
    rows = max(1, min(rows, MAX_STRIP_BYTES // (dataset.width * kind.itemsize)))
    masked = MaskFlags.per_dataset in dataset.mask_flag_enums[0]
    if kind.kind != "f" and kind.itemsize > 1:
        # With a scale these would pass for heights.
        nodata = [*nodata, *(end for end in (np.iinfo(kind).min, np.iinfo(kind).max) if end)]
    for top in range(0, dataset.height, rows):
        window = Window(0, top, dataset.width, min(rows, dataset.height - top))
        stored = dataset.read(1, window=window).ravel()
        shown = dataset.read_masks(1, window=window).ravel() if masked else None
        for start in range(0, stored.size, PIECE_NODES):
            piece = slice(start, start + PIECE_NODES)
            values = without(stored[piece].astype(np.float64), nodata)
            if shown is not None:
                values[shown[piece] == 0] = np.nan
            yield values * dataset.scales[0] + dataset.offsets[0]
        progress(top / dataset.height)


def without(values: Floats, nodata: list[float]) -> Floats:
    """A no-data value is often written with other digits than the nodes that hold it."""
    for value in filter(np.isfinite, nodata):
        values[np.abs(values - value) <= abs(value) * 2e-7] = np.nan
    values[np.abs(values) > 1e30] = np.nan
    return values


def _unit_m(text: str) -> float | None:
    unit = text.strip().lower()
    if "foot" in unit or "feet" in unit or "ft" in unit:
        return UNITS_M["ftUS" if "us" in unit else "ft"]
    unit = unit.replace("meter", "metre").removesuffix("s")
    symbol = {"metre": "m", "decimetre": "dm", "centimetre": "cm", "millimetre": "mm"}.get(unit, unit)
    return {"m": 1.0, "dm": 0.1, "cm": 0.01, "mm": 0.001}.get(symbol)
