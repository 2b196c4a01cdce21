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
from processing.rasters.bands import ALPHA, name_bands, read_labels
from processing.rasters.container import Container
from processing.rasters.discovery import ImageFile
from processing.rasters.formats import decoding, open_dataset, read_container
from processing.rasters.limits import refuse_unsupported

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
    nodata: int | None  # a level of the picture, the same in every band
    tagged_bits: int | None
    inverted: bool = False  # the file stores white as 0
    colour_key: tuple[int, ...] = ()  # a no-data colour that is no shadow or highlight, or its palette index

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
        sequences = {key: tuple(stored.get(key, ())) for key in ("bands", "coefficients", "colour_key")}
        return cls(**{**stored, **sequences})


def read_header(
    image: ImageFile, *, band_layout: Sequence[str] | None = None, unplaced: Affine | None = None
) -> tuple[RasterHeader, list[Message]]:
    """The header, and a warning for each thing that had to be assumed.

    `band_layout` says what the bands are, in a file that has as many, transparency aside.
    `unplaced` stands in for missing georeferencing, which is otherwise refused.
    """
    warnings: list[Message] = []
    with open_dataset(image.path) as dataset, decoding(image.path):
        container = read_container(image.path)
        refuse_unsupported(dataset, container, image.path)
        warnings += _ignored(dataset, container)
        path = image.sidecars.auxiliary
        auxiliary = sidecars.read_auxiliary(path) if path else sidecars.Auxiliary()
        transform = _transform(dataset, image, auxiliary, warnings, unplaced)
        palette = dataset.colorinterp[0] == ColorInterp.palette
        labels = read_labels(dataset, auxiliary.descriptions, auxiliary.colours)
        if palette:
            names = ["red", "green", "blue", *([ALPHA] if labels.tagged[-1] == ALPHA else [])]
        else:
            names = name_bands(dataset, labels, band_layout, warnings)
        bands = tuple(band for band in names if band != ALPHA)
        structure = {**dataset.tags(ns="IMAGE_STRUCTURE"), **dataset.tags(1, ns="IMAGE_STRUCTURE")}
        compression = _compression(dataset.driver, structure)
        bits = int(structure["NBITS"]) if structure.get("NBITS", "").isdigit() else None
        inverted = structure.get("MINISWHITE") == "YES" and not palette
        nodata, colour_key = _nodata(dataset, auxiliary, 1 if palette else len(bands))
        if inverted and nodata is not None:
            nodata = top_level(dataset.dtypes[0], bits) - nodata
        header = RasterHeader(
            width=dataset.width,
            height=dataset.height,
            dtype="uint8" if palette else dataset.dtypes[0],
            bands=bands,
            coefficients=tuple(transform)[:6],
            crs=_crs(dataset, image, auxiliary),
            format=FORMAT_NAMES.get(dataset.driver, dataset.driver),
            compression=compression,
            lossy=_is_lossy(compression, structure),
            palette=palette,
            alpha=ALPHA in names,
            nodata=nodata if nodata is not None and nodata >= 0 else None,
            tagged_bits=bits,
            inverted=inverted,
            colour_key=colour_key,
        )
    return header, warnings


def top_level(dtype: str, tagged_bits: int | None) -> int:
    return (1 << (tagged_bits or (8 if dtype == "uint8" else 16))) - 1


def _ignored(dataset: DatasetReader, container: Container) -> list[Message]:
    warnings = []
    if dataset.subdatasets:
        template = _("The file has %(count)d pages: only the first is read.")
        warnings.append(message(template, count=len(dataset.subdatasets)))
    turned = dataset.driver == "JPEG" and dataset.tags().get("EXIF_Orientation", "1") not in ("0", "1")
    if turned or container.orientation > 1:
        warnings.append(
            message(_("The file asks to be shown turned or mirrored. As in a GIS, it is read as stored."))
        )
    return warnings


def _nodata(
    dataset: DatasetReader, auxiliary: sidecars.Auxiliary, count: int
) -> tuple[int | None, tuple[int, ...]]:
    """The no-data level, or else the colour key."""
    values = auxiliary.nodata[:count]
    if not values or values[0] is None:
        values = dataset.nodatavals[:count]
    top = top_level(dataset.dtypes[0], None)
    levels = [int(value) for value in values if value is not None and 0 <= value <= top and value % 1 == 0]
    if not levels:
        return None, ()
    if dataset.colorinterp[0] == ColorInterp.palette:
        colour = dataset.colormap(1).get(levels[0], ())[:3]
        return (colour[0], ()) if colour in ((0, 0, 0), (255, 255, 255)) else (None, (levels[0],))
    if len(set(levels)) == 1:
        return levels[0], ()
    return None, tuple(levels) if len(levels) == count else ()


def _transform(
    dataset: DatasetReader,
    image: ImageFile,
    auxiliary: sidecars.Auxiliary,
    warnings: list[Message],
    unplaced: Affine | None,
) -> Affine:
    # The same precedence as GDAL's, so that the sheet lies where a GIS shows it.
    own = auxiliary.transform or (None if dataset.transform.is_identity else dataset.transform)
    world = sidecars.read_world_file(image.sidecars.world) if image.sidecars.world else None
    transform = own or world or unplaced
    if transform is None and dataset.gcps[0]:
        raise InputError(
            _("%(file)s is placed by control points only. Warp it to a map grid, and save it as GeoTIFF."),
            file=image.path.name,
        )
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
    if own and world and _disagree(own, world, dataset.width, dataset.height):
        warnings.append(
            message(_("The world file and the image disagree on its place: the image's is used."))
        )
    return transform


def _disagree(own: Affine, world: Affine, width: int, height: int) -> bool:
    a, b, c, d, e, f = (first - second for first, second in zip(own[:6], world[:6], strict=True))
    # A world file's rounded pixel size adds up across the image.
    drift = max(math.hypot(a, d) * width, math.hypot(b, e) * height)
    pixel = math.hypot(own.a, own.d)
    return math.hypot(c, f) > pixel / 10 or drift > pixel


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
        raise InputError(
            _("The coordinate system of %(file)s cannot be read. Give it as plain WKT or an EPSG code."),
            file=source.name,
        ) from None


def _compression(driver: str, structure: Mapping[str, str]) -> str | None:
    implied = {"JPEG": "JPEG", "PNG": "DEFLATE", "JP2OpenJPEG": "JPEG 2000"}
    return implied.get(driver) or structure.get("COMPRESSION")


def _is_lossy(compression: str | None, structure: Mapping[str, str]) -> bool:
    if structure.get("COMPRESSION_REVERSIBILITY", "").startswith("LOSSLESS"):
        return False
    lossy_codec = any(codec in (compression or "") for codec in ("JPEG", "WEBP", "JXL"))
    return lossy_codec or float(structure.get("MAX_Z_ERROR", 0)) >= 1
