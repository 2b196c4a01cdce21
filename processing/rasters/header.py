"""What a file says about itself, with its sidecars taken into account."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, Self

from affine import Affine
from rasterio.enums import ColorInterp
from rasterio.io import DatasetReader

from processing import crs as crs_tools
from processing.crs import Bounds
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rasters import sidecars
from processing.rasters.bands import ALPHA, MAX_BANDS, name_bands
from processing.rasters.discovery import ImageFile
from processing.rasters.formats import decoding, open_dataset

MAX_SIDE_PX = 100_000
# In any unit of any map; 1 cm is about 1e-7 degrees.
MAX_COORDINATE = 1e9
LEAST_PIXEL = 1e-9

FORMAT_NAMES = {"GTiff": "TIFF", "JP2OpenJPEG": "JPEG 2000"}


@dataclass(frozen=True)
class RasterHeader:
    width: int
    height: int
    dtype: str
    bands: tuple[str, ...]  # of the picture, in the file's order; a palette counts as red, green, blue
    coefficients: tuple[float, ...]  # affine a..f, from pixel corner to easting and northing
    crs: str | None
    format: str
    compression: str | None
    lossy: bool
    palette: bool
    alpha: bool
    nodata: int | None
    tagged_bits: int | None

    @property
    def transform(self) -> Affine:
        return Affine(*self.coefficients)

    def locate(self, column: float, row: float) -> tuple[float, float]:
        a, b, c, d, e, f = self.coefficients
        return a * column + b * row + c, d * column + e * row + f

    @property
    def corners(self) -> list[tuple[float, float]]:
        return [
            self.locate(*at) for at in ((0, 0), (self.width, 0), (self.width, self.height), (0, self.height))
        ]

    @property
    def bounds(self) -> Bounds:
        eastings, northings = zip(*self.corners, strict=True)
        return min(eastings), min(northings), max(eastings), max(northings)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(
            **{**stored, "bands": tuple(stored["bands"]), "coefficients": tuple(stored["coefficients"])}
        )


def read_header(
    image: ImageFile, *, band_layout: Sequence[str] | None = None
) -> tuple[RasterHeader, list[Message]]:
    """The header, and a warning for each thing that had to be assumed.

    `band_layout` says what the bands are, in a file that has as many, transparency aside.
    """
    name = image.path.name
    warnings: list[Message] = []
    with open_dataset(image.path) as dataset, decoding(image.path):
        _refuse_unsupported(dataset, name)
        path = image.sidecars.auxiliary
        auxiliary = sidecars.read_auxiliary(path) if path else sidecars.Auxiliary()
        transform = _transform(dataset, image, auxiliary, warnings)
        palette = dataset.colorinterp[0] == ColorInterp.palette
        names = ["red", "green", "blue"] if palette else name_bands(dataset, band_layout, warnings)
        structure = {**dataset.tags(ns="IMAGE_STRUCTURE"), **dataset.tags(1, ns="IMAGE_STRUCTURE")}
        compression = _compression(dataset.driver, structure)
        nodata = auxiliary.nodata if auxiliary.nodata is not None else dataset.nodata
        top = 255 if dataset.dtypes[0] == "uint8" else 65535
        header = RasterHeader(
            width=dataset.width,
            height=dataset.height,
            dtype="uint8" if palette else dataset.dtypes[0],
            bands=tuple(band for band in names if band != ALPHA),
            coefficients=tuple(transform)[:6],
            crs=_crs(dataset, image, auxiliary),
            format=FORMAT_NAMES.get(dataset.driver, dataset.driver),
            compression=compression,
            lossy=_is_lossy(compression, structure),
            palette=palette,
            alpha=ALPHA in names,
            nodata=int(nodata) if nodata is not None and 0 <= nodata <= top else None,
            tagged_bits=int(structure["NBITS"]) if structure.get("NBITS", "").isdigit() else None,
        )
    return header, warnings


def _refuse_unsupported(dataset: DatasetReader, name: str) -> None:
    if max(dataset.shape) > MAX_SIDE_PX:
        raise InputError(
            _("%(file)s is %(width)d x %(height)d px: the limit is 100 000 px a side."),
            file=name,
            width=dataset.width,
            height=dataset.height,
        )
    if not 0 < dataset.count <= MAX_BANDS:
        raise InputError(_("%(file)s has %(count)d bands: 1 to 16 are read."), file=name, count=dataset.count)
    if set(dataset.dtypes) not in ({"uint8"}, {"uint16"}):
        raise InputError(
            _("%(file)s holds %(type)s values. Deliver imagery as unsigned integers of 8 or 16 bits."),
            file=name,
            type=dataset.dtypes[0],
        )


def _transform(
    dataset: DatasetReader, image: ImageFile, auxiliary: sidecars.Auxiliary, warnings: list[Message]
) -> Affine:
    # The same precedence as GDAL's, so that the sheet lies where a GIS shows it.
    own = auxiliary.transform or (None if dataset.transform.is_identity else dataset.transform)
    world = sidecars.read_world_file(image.sidecars.world) if image.sidecars.world else None
    transform = own or world
    if transform is None:
        raise InputError(
            _("%(file)s has no georeferencing. Save it as GeoTIFF, or send its world file with it."),
            file=image.path.name,
        )
    if not all(abs(value) <= MAX_COORDINATE for value in transform) or _too_small(transform):
        raise InputError(
            _("The georeferencing of %(file)s gives an impossible pixel size or position."),
            file=image.path.name,
        )
    if own and world and math.hypot(own.c - world.c, own.f - world.f) > math.hypot(own.a, own.d) / 10:
        warnings.append(
            message(_("The world file and the image disagree on its place: the image's is used."))
        )
    return transform


def _too_small(transform: Affine) -> bool:
    longer = max(math.hypot(transform.a, transform.d), math.hypot(transform.b, transform.e))
    return bool(abs(transform.determinant) <= LEAST_PIXEL * longer)


def _crs(dataset: DatasetReader, image: ImageFile, auxiliary: sidecars.Auxiliary) -> str | None:
    text = auxiliary.crs or (dataset.crs.to_wkt(version="WKT2_2019") if dataset.crs else None)
    if text and text.startswith(("LOCAL_CS", "ENGCRS")):
        text = None  # what GDAL makes of GeoTIFF keys that name only a unit
    source = image.sidecars.auxiliary if auxiliary.crs and image.sidecars.auxiliary else image.path
    if not text and image.sidecars.projection:
        source = image.sidecars.projection
        text = sidecars.read_text(image.sidecars.projection)
    try:
        return crs_tools.canonical(text) if text else None
    except InputError:
        raise InputError(_("The coordinate system of %(file)s cannot be read."), file=source.name) from None


def _compression(driver: str, structure: Mapping[str, str]) -> str | None:
    implied = {"JPEG": "JPEG", "PNG": "DEFLATE", "JP2OpenJPEG": "JPEG 2000"}
    return implied.get(driver) or structure.get("COMPRESSION")


def _is_lossy(compression: str | None, structure: Mapping[str, str]) -> bool:
    if structure.get("COMPRESSION_REVERSIBILITY", "").startswith("LOSSLESS"):
        return False
    lossy_codec = any(codec in (compression or "") for codec in ("JPEG", "WEBP", "JXL"))
    return lossy_codec or float(structure.get("MAX_Z_ERROR", 0)) >= 1
