"""What each band of a file is."""

from collections.abc import Sequence

import numpy as np
from rasterio.enums import ColorInterp
from rasterio.io import DatasetReader
from rasterio.windows import Window

ALPHA = "alpha"
UNTAGGED = ("red", "green", "blue", "nir")
DESCRIPTIONS = {
    **{name: name for name in UNTAGGED},
    **dict(zip("rgbn", UNTAGGED, strict=True)),
    **dict.fromkeys(("ir", "infrared", "near infrared", "near-infrared"), "nir"),
}

SAMPLE_ROWS = 64
SAMPLE_PIXELS = 50_000


def white_levels(dtype: str) -> list[int]:
    """The top level of each bit depth that this type may hold."""
    return [255] if dtype == "uint8" else [2**bits - 1 for bits in (8, *range(10, 17))]


def name_bands(dataset: DatasetReader) -> list[str]:
    """One name for each band of the file; `alpha` for one that holds transparency."""
    count = dataset.count
    if count in (2, 4, 5) and _last_is_alpha(dataset):
        return [*_name_picture_bands(dataset, count - 1), ALPHA]
    return _name_picture_bands(dataset, count)


def _name_picture_bands(dataset: DatasetReader, count: int) -> list[str]:
    if count < 3:
        return ["grey", "band2"][:count]
    described = [DESCRIPTIONS.get((text or "").strip().lower(), "") for text in dataset.descriptions[:count]]
    if all(described) and len(set(described)) == count:
        return described
    names = [tag.name if tag.name in UNTAGGED else "" for tag in dataset.colorinterp[:count]]
    if len(set(names) - {""}) < 3:
        names = [""] * count
    names = [name if name not in names[:index] else "" for index, name in enumerate(names)]
    spare = iter([name for name in UNTAGGED if name not in names])
    return [name or next(spare, f"band{number}") for number, name in enumerate(names, 1)]


def _last_is_alpha(dataset: DatasetReader) -> bool:
    # Producers tag infrared as alpha. Real transparency is mostly fully opaque; infrared never is.
    rows = np.unique(np.linspace(0, dataset.height - 1, SAMPLE_ROWS).astype(int))
    white = white_levels(dataset.dtypes[0])
    seen = opaque = 0
    for number, row in enumerate(rows):
        values = dataset.read(dataset.count, window=Window(0, int(row), dataset.width, 1))
        seen += int(np.count_nonzero(values))
        opaque += int(np.count_nonzero(np.isin(values, white)))
        if seen >= SAMPLE_PIXELS and number >= 8 and opaque < seen / 4:
            break
    if dataset.colorinterp[-1] == ColorInterp.alpha:
        return opaque >= seen / 2
    return opaque == seen > 0


def display_indexes(bands: Sequence[str]) -> list[int]:
    """Which bands go to the screen's red, green and blue."""
    for triple in (("red", "green", "blue"), ("nir", "red", "green")):
        if set(triple) <= set(bands):
            return [bands.index(name) for name in triple]
    return [0, 1, 2] if len(bands) >= 3 else [0, 0, 0]
