"""Reducing a file, or a folder with one curve for all its sheets, to 8 bits."""

import filecmp
import shutil
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.photometry.sources import UNPLACED
from processing.rasters.discovery import ImageFile, find_images
from processing.rasters.fill import find_coverage
from processing.rasters.header import RasterHeader, read_header
from processing.tone import targets
from processing.tone.curve import ToneCurve, derive_curve
from processing.tone.detail import Detail, aligned_reader, measure_detail
from processing.tone.segments import USUAL_GAMMA
from processing.tone.writing import write_reduced

Progress = Callable[[float], None]

MEASURING_SHARE_OF_WORK = 0.3
# A GIS would take these, left by an earlier file of the name, for the new one's.
STALE_SUFFIXES = (".aux.xml", ".msk", ".ovr")


@dataclass(frozen=True)
class Item:
    image: ImageFile
    header: RasterHeader
    target: Path
    notes: list[Message]

    @property
    def deep(self) -> bool:
        return self.header.dtype != "uint8"


def reduce_files(
    source: Path,
    target: Path,
    *,
    method: str = "wavelet",
    gamma: float = USUAL_GAMMA,
    band_layout: Sequence[str] | None = None,
    overwrite: bool = False,
    progress: Progress = lambda share: None,
) -> tuple[ToneCurve, list[Item]]:
    """No file gets its name until all are written."""
    images = find_images([source])
    targets.refuse_places(source, target)
    items = [_plan(image, source, target, band_layout) for image in images]
    deep = [item for item in items if item.deep]
    if not deep:
        raise InputError(_("%(path)s has 8 bits already: there is nothing to reduce."), path=str(source))
    copies = _copies(items)
    targets.refuse_losses(images, [*(item.target for item in deep), *copies], overwrite)

    def stage(start: float, length: float, done: int) -> Progress:
        return lambda share: progress(start + length * (done + share) / len(deep))

    measured = (
        detail_of(item.image, item.header, stage(0, MEASURING_SHARE_OF_WORK, done))
        for done, item in enumerate(deep)
    )
    detail = sum(measured, Detail())
    if not detail.used.any():
        raise InputError(_("%(file)s holds no picture: every pixel is fill or no-data."), file=str(source))
    curve = derive_curve(detail, method, gamma)
    ends_used = bool(detail.used[0]), bool(detail.used[2**curve.bits - 1])
    with _drafts(target if source.is_dir() else deep[0].target.parent) as draft_of:
        for done, item in enumerate(deep):
            report = stage(MEASURING_SHARE_OF_WORK, 1 - MEASURING_SHARE_OF_WORK, done)
            with aligned_reader(item.image, item.header) as reader:
                write_reduced(reader, curve, ends_used, draft_of(item.target), report)
        for path, original in copies.items():
            shutil.copyfile(original, draft_of(path))
    for item in deep:
        for suffix in STALE_SUFFIXES:
            item.target.with_name(item.target.name + suffix).unlink(missing_ok=True)
    return curve, items


def detail_of(image: ImageFile, header: RasterHeader, progress: Progress = lambda share: None) -> Detail:
    with aligned_reader(image, header) as reader:
        mask = find_coverage(reader, lambda share: progress(share / 2)).mask
        return measure_detail(reader, mask, lambda share: progress((1 + share) / 2))


def _plan(image: ImageFile, source: Path, target: Path, band_layout: Sequence[str] | None) -> Item:
    header, warnings = read_header(image, band_layout=band_layout, unplaced=UNPLACED)
    path = targets.reduced_path(image, source, target)
    if header.dtype == "uint8":
        note = message(_("It has 8 bits already: copied unchanged, and left out of the curve."))
        return Item(image, header, path.with_name(image.path.name), [note])
    if header.transform == UNPLACED:
        warnings.append(message(_("It is on no map grid, and neither is the result.")))
    return Item(image, header, path, warnings)


def _copies(items: Sequence[Item]) -> dict[Path, Path]:
    """The originals by their new paths, but for those that an earlier run has put there."""
    wanted = {
        item.target.with_name(original.name): original
        for item in items
        if not item.deep
        for original in (item.image.path, *item.image.sidecars.paths())
    }
    return {
        path: original
        for path, original in wanted.items()
        if not (path.is_file() and filecmp.cmp(path, original, shallow=False))
    }


@contextmanager
def _drafts(folder: Path) -> Iterator[Callable[[Path], Path]]:
    """Gives a hidden place for each path in the folder, and moves all from there if nothing fails."""
    folder.mkdir(parents=True, exist_ok=True)
    drafts: dict[Path, Path] = {}
    with tempfile.TemporaryDirectory(prefix=".tonemap-", dir=folder) as scratch:

        def draft_of(path: Path) -> Path:
            drafts[path] = Path(scratch, path.relative_to(folder)).absolute()
            drafts[path].parent.mkdir(parents=True, exist_ok=True)
            return drafts[path]

        yield draft_of
        for path, draft in drafts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.replace(path)
