"""Compares the wavelet tone curve with linear and gamma reduction, by OrthoQC's own photometric checks.

    python benchmarks/tone_mapping.py DATA [--each] [--pictures FOLDER]

DATA is a folder of imagery. Its deep images are used as they are. From each 8-bit image that is a real
picture, a 12-bit one is made. Every photometric value and check that `orthoqc check --json` gives is printed.
"""

import argparse
import contextlib
import io
import json
import statistics
import tempfile
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pywt
import rasterio
from numpy.typing import NDArray
from PIL import Image
from rasterio.windows import Window

from portal.cli.main import main
from processing.errors import InputError
from processing.rasters.bands import display_indexes
from processing.rasters.discovery import ImageFile, find_images, with_sidecars
from processing.rasters.fill import find_coverage
from processing.rasters.header import read_header
from processing.rasters.reader import Mask, Pixels, RasterReader
from processing.synthetic.sensor import as_recorded
from processing.tone.detail import aligned_reader
from processing.tone.reducing import reduce_files
from processing.tone.segments import USUAL_GAMMA
from processing.tone.writing import write_reduced

SEED = 2009
METHODS = ("wavelet", "linear", "gamma")
# Over the whole scale and with no regard to the picture, as a plain conversion does it.
PLAIN = {"plain linear": 1.0, "plain gamma": 1 / USUAL_GAMMA}
LARGEST_SIDE_PX, SMALLEST_SIDE_PX = 1024, 200
ZONE_SHARE = 0.1  # shadows and highlights are the darkest and the brightest tenth of the cells

Results = dict[str, float | bool]


def read(image: ImageFile) -> tuple[RasterReader, Pixels, Mask]:
    header, _warnings = read_header(image)
    window = Window(0, 0, min(header.width, LARGEST_SIDE_PX), min(header.height, LARGEST_SIDE_PX))
    with RasterReader(image, header) as reader:
        return reader, reader.read(window), find_coverage(reader, lambda share: None).mask.read(window)


def made_deep(image: ImageFile, path: Path) -> Path:
    reader, pixels, valid = read(image)
    random = np.random.default_rng([SEED, zlib.crc32(image.path.name.encode())])
    header = reader.header
    size = dict(zip(("count", "height", "width"), pixels.shape, strict=True))
    place = {"crs": header.crs, "transform": header.transform, "photometric": "minisblack"}
    with rasterio.open(path, "w", driver="GTiff", dtype="uint16", nodata=0, **size, **place) as dataset:
        dataset.write(as_recorded(random, pixels) * valid)
        dataset.descriptions = header.bands
    return path


def cases(data: Path, scratch: Path) -> Iterator[tuple[str, Path]]:
    for image in find_images([data]):
        try:
            reader, pixels, valid = read(image)
        except InputError:
            continue
        if (
            min(valid.shape) < SMALLEST_SIDE_PX
            or reader.header.palette
            or len(np.unique(pixels[:, valid])) < 64
        ):
            continue
        if reader.header.dtype == "uint8":
            yield "Made from 8-bit images", made_deep(image, scratch / f"{image.path.stem}.tif")
        else:
            yield "Deep as published", image.path


def reductions(source: Path, scratch: Path) -> dict[str, Path]:
    paths = {name: scratch / name / source.name for name in (*METHODS, *PLAIN)}
    for method in METHODS:
        curve, [item] = reduce_files(source, paths[method], method=method)
    scale = np.minimum(np.arange(len(curve.table)) / (2**curve.bits - 1), 1)
    for name, exponent in PLAIN.items():
        plain = replace(curve, table=np.rint(255 * scale**exponent).astype(np.uint8))
        paths[name].parent.mkdir(exist_ok=True)
        with aligned_reader(item.image, item.header) as reader:
            write_reduced(reader, plain, (True, True), paths[name], lambda share: None)
    return paths


def checked(path: Path, source: Path) -> Results:
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        main(["check", str(path), "--json", "--source", str(source)])
    [sheet] = json.loads(printed.getvalue())["sheets"]
    results: Results = {}
    for check in sheet["checks"]:
        if check["id"].startswith("photometry.") and check["verdict"] != "not_measured":
            results[f"`{check['id']}` passes"] = check["verdict"] == "pass"
            if isinstance(check["value"], int | float):
                results[f"`{check['id']}` value"] = check["value"]
    values = defaultdict(list)
    for band in sheet["photometry"].values():
        for name, value in numbers_in(band):
            values[name].append(value)
    results |= {f"`{name}`, mean of the bands": statistics.mean(each) for name, each in values.items()}
    others = {key: sheet[key] for key in ("luminance", "contrast", "noise", "hue")}
    return results | {f"`{name}`": value for name, value in numbers_in(others)}


def numbers_in(document: Any, path: str = "") -> Iterator[tuple[str, float]]:
    if isinstance(document, dict):
        for key, value in document.items():
            yield from numbers_in(value, f"{path}.{key}".lstrip("."))
    elif type(document) in (int, float) and not path.endswith("windows") and path != "levels":
        yield path, document


def haar(pixels: NDArray[Any]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Each cell's brightness, and the sum of its three details. By PyWavelets, and not by the product."""
    coarse, details = pywt.dwt2(pixels.astype(float), "haar")
    return coarse, np.abs(details).sum(axis=0)


def detail_kept(path: Path, source: Path) -> Results:
    (_, deep, valid), (_, reduced, _) = map(read, with_sidecars([source, path]))
    whole = haar(~valid)[0] == 0
    brightness, detail = haar(deep)[0][:, whole], haar(reduced)[1][:, whole]
    dark, bright = np.quantile(brightness, [ZONE_SHARE, 1 - ZONE_SHARE])
    zones = {
        "shadows": brightness <= dark,
        "midtones": (dark < brightness) & (brightness < bright),
        "highlights": brightness >= bright,
    }
    return {f"Haar detail in {name}, levels": float(detail[zone].mean()) for name, zone in zones.items()}


def save_picture(paths: Sequence[Path], target: Path) -> None:
    panels = [
        pixels[display_indexes(reader.header.bands), :400, :400].transpose(1, 2, 0)
        for reader, pixels, _valid in map(read, with_sidecars(paths))
    ]
    Image.fromarray(np.hstack(panels)).save(target)


def print_table(title: str, rows: Sequence[dict[str, Results]]) -> None:
    """Passes are counted, and values are medians over the images."""
    names = list(rows[0])
    print(f"\n| {title} | {' | '.join(names)} |\n|{'---|' * (len(names) + 1)}")
    for key in dict.fromkeys(key for row in rows for results in row.values() for key in results):
        columns = ([row[name][key] for row in rows if key in row[name]] for name in names)
        print(f"| {key} | {' | '.join(map(summary, columns))} |")


def summary(values: Sequence[float | bool]) -> str:
    if not values:
        return "-"
    if isinstance(values[0], bool):
        return f"{sum(values)} of {len(values)}"
    return f"{statistics.median(values):.3g}"


def run() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("--each", action="store_true", help="also print a table for each image")
    parser.add_argument("--pictures", type=Path, metavar="FOLDER", help="save the results side by side")
    arguments = parser.parse_args()
    groups = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        for group, source in cases(arguments.data, Path(folder)):
            paths = reductions(source, Path(folder))
            row = {name: checked(path, source) | detail_kept(path, source) for name, path in paths.items()}
            groups[group].append(row)
            if arguments.each:
                print_table(f"{source.name}: {group.lower()}", [row])
            if arguments.pictures:
                arguments.pictures.mkdir(parents=True, exist_ok=True)
                save_picture(list(paths.values()), arguments.pictures / f"{source.stem}.png")
    for group, rows in groups.items():
        print_table(f"{group} ({len(rows)})", rows)


if __name__ == "__main__":
    run()
