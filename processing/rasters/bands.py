"""What each band of a file is."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest

import numpy as np
from rasterio.io import DatasetReader
from rasterio.windows import Window

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _

MAX_BANDS = 16

ALPHA = "alpha"
UNTAGGED = ("red", "green", "blue", "nir")
NAMES = (*UNTAGGED, "grey", ALPHA, *(f"band{number}" for number in range(1, MAX_BANDS + 1)))
DESCRIPTIONS = {
    **{name: name for name in UNTAGGED},
    **dict(zip("rgbn", UNTAGGED, strict=True)),
    **dict.fromkeys(("ir", "infrared", "near infrared", "near-infrared"), "nir"),
    **dict.fromkeys(("grey", "gray"), "grey"),
}

SAMPLE_ROWS = 64
SAMPLE_PIXELS = 50_000
SCAN_PIXELS = 4_000_000


@dataclass(frozen=True)
class Labels:
    """What a file calls its bands, in our names where we have one."""

    described: list[str]
    tagged: list[str]


def read_labels(dataset: DatasetReader, descriptions: Sequence[str], colours: Sequence[str]) -> Labels:
    """A sidecar's descriptions and colours come before the file's own."""
    texts = [first or own or "" for first, own in zip_longest(descriptions, dataset.descriptions)]
    tags = [first or own for first, own in zip_longest(colours, (tag.name for tag in dataset.colorinterp))]
    described = [DESCRIPTIONS.get(text.strip().lower(), "") for text in texts]
    return Labels(described[: dataset.count], tags[: dataset.count])


def white_levels(dtype: str) -> list[int]:
    """The top level of each bit depth that this type may hold."""
    return [255] if dtype == "uint8" else [2**bits - 1 for bits in (8, *range(10, 17))]


def parse_bands(text: str) -> tuple[str, ...]:
    """A list such as `nir,red,green`."""
    words = [word.strip().lower() for word in text.split(",")]
    names = tuple(DESCRIPTIONS.get(word, word) for word in words)
    for index, name in enumerate(names):
        if name not in NAMES:
            raise InputError(
                _("“%(name)s” is not a band. List red, green, blue, nir, grey, alpha or band5, with commas."),
                name=name[:40],
            )
        if name in names[:index]:
            raise InputError(_("The band “%(name)s” is listed twice."), name=name)
    if ALPHA in names[:-1] or names == (ALPHA,):
        raise InputError(_("“alpha” must come last, after the bands of the picture."))
    if len(names) > MAX_BANDS:
        raise InputError(_("%(count)d bands are listed: the limit is 16."), count=len(names))
    return names


def name_bands(
    dataset: DatasetReader, labels: Labels, layout: Sequence[str] | None, warnings: list[Message]
) -> list[str]:
    """One name for each band of the file; `alpha` for one that holds transparency."""
    count = dataset.count
    tagged = count > 1 and labels.tagged[-1] == ALPHA
    alpha = (tagged or count in (2, 4, 5)) and _last_is_alpha(dataset, tagged)
    if layout and (len(layout) == count or (len(layout) == count - 1 and alpha and ALPHA not in layout)):
        names = [*layout, ALPHA][:count]
        warnings += _contradictions(labels.described, names, alpha)
        return names
    names = [*_name_picture_bands(labels, count - alpha), ALPHA][:count]
    if tagged and not alpha:
        template = _(
            "The last band is tagged alpha, but its values are a picture's: read as infrared. "
            "If it is transparency, set the project's band layout (--read-bands) to %(layout)s."
        )
        warnings.append(message(template, layout=",".join([*names[:-1], ALPHA])))
    elif alpha and not tagged:
        template = _(
            "The last band holds only black and white: read as transparency. "
            "If it is a picture, set the project's band layout (--read-bands) to %(layout)s."
        )
        warnings.append(message(template, layout=",".join(_name_picture_bands(labels, count))))
    return names


def _contradictions(described: list[str], names: list[str], alpha: bool) -> list[Message]:
    found = []
    if any(own and own != name for own, name in zip(described, names, strict=True)):
        template = _("The bands are read as %(layout)s, as set, but the file describes them as %(own)s.")
        found.append(message(template, layout=",".join(names), own=",".join(own or "?" for own in described)))
    if alpha and names[-1] != ALPHA:
        template = _("The last band is read as %(name)s, as set, but its values are those of transparency.")
        found.append(message(template, name=names[-1]))
    return found


def _name_picture_bands(labels: Labels, count: int) -> list[str]:
    if count < 3:
        return ["grey", "band2"][:count]
    described = labels.described[:count]
    if all(described) and len(set(described)) == count:
        return described
    names = [tag if tag in UNTAGGED else "" for tag in labels.tagged[:count]]
    if len(set(names) - {""}) < 3:
        names = [""] * count
    names = [name if name not in names[:index] else "" for index, name in enumerate(names)]
    spare = iter([name for name in UNTAGGED if name not in names])
    return [name or next(spare, f"band{number}") for number, name in enumerate(names, 1)]


def _last_is_alpha(dataset: DatasetReader, tagged: bool) -> bool:
    # Producers tag infrared as alpha. Real transparency is mostly fully opaque; infrared never is.
    width, height = dataset.width, dataset.height
    rows = np.unique(np.linspace(0, height - 1, SAMPLE_ROWS).astype(int))
    windows = [Window(0, int(row), width, 1) for row in rows]
    seen, opaque = _count_opaque(dataset, windows)
    if not tagged:
        return opaque == seen > 0
    if not seen:  # the picture, if any, lies between the sampled rows
        step = max(1, SCAN_PIXELS // width)
        strips = (Window(0, top, width, min(step, height - top)) for top in range(0, height, step))
        windows = list(islice((w for w in strips if dataset.read(dataset.count, window=w).any()), 1))
        seen, opaque = _count_opaque(dataset, windows)
    if seen / 2 <= opaque < seen:  # white fill makes infrared look opaque
        seen, opaque = _count_opaque(dataset, windows, skip_white=True)
    return opaque >= seen / 2


def _count_opaque(dataset: DatasetReader, windows: list[Window], skip_white: bool = False) -> tuple[int, int]:
    """How many values of the last band are not 0, and how many are at the top level."""
    white = white_levels(dataset.dtypes[0])
    seen = opaque = 0
    for number, window in enumerate(windows):
        values = dataset.read(dataset.count, window=window)
        if skip_white:
            values = values[~np.isin(dataset.read(1, window=window), white)]
        seen += int(np.count_nonzero(values))
        opaque += int(np.count_nonzero(np.isin(values, white)))
        if seen >= SAMPLE_PIXELS and number >= 8 and opaque < seen / 4:
            break
    return seen, opaque


def display_indexes(bands: Sequence[str]) -> list[int]:
    """Which bands go to the screen's red, green and blue."""
    for triple in (("red", "green", "blue"), ("nir", "red", "green")):
        if set(triple) <= set(bands):
            return [bands.index(name) for name in triple]
    return [0, 1, 2] if len(bands) >= 3 else [0, 0, 0]
