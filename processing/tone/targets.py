"""Where reduced sheets go, and what may not be written over."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rasters.discovery import ImageFile
from processing.tone.writing import is_reduced

TIFF_SUFFIXES = (".tif", ".tiff", ".gtiff")


def refuse_places(source: Path, target: Path) -> None:
    if source.is_dir() and target.exists() and not target.is_dir():
        raise InputError(_("%(path)s is a file. A folder's sheets need a folder to go to."), path=str(target))
    if source.is_dir() and target.resolve().is_relative_to(source.resolve()):
        raise InputError(_("%(path)s lies within the input. Give a folder outside it."), path=str(target))
    if not (source.is_dir() or target.is_dir() or target.suffix.lower() in TIFF_SUFFIXES):
        raise InputError(_("The result is a GeoTIFF: let the name %(path)s end in .tif."), path=str(target))


def reduced_path(image: ImageFile, source: Path, target: Path) -> Path:
    if not (source.is_dir() or target.is_dir()):
        return target
    path = target / (image.path.relative_to(source) if source.is_dir() else image.path.name)
    return path if path.suffix.lower() in TIFF_SUFFIXES else path.with_suffix(".tif")


def refuse_losses(images: Iterable[ImageFile], paths: Sequence[Path], overwrite: bool) -> None:
    """An earlier result may be replaced, any other file only if asked, and an input never."""
    inputs = {_identity(path) for image in images for path in (image.path, *image.sidecars.paths())}
    seen = set()
    for path in paths:
        if path in seen:
            raise InputError(_("Two sheets would both become %(path)s. Rename one."), path=str(path))
        seen.add(path)
        if not path.exists():
            continue
        if _identity(path) in inputs:
            raise InputError(_("%(path)s is an input, and is never overwritten."), path=str(path))
        if not path.is_file():
            raise InputError(_("%(path)s exists, and is no ordinary file."), path=str(path))
        if not (overwrite or not path.stat().st_size or is_reduced(path)):
            raise InputError(_("%(path)s exists. Give --overwrite to replace it."), path=str(path))


def _identity(path: Path) -> tuple[int, int]:
    status = path.stat()
    return status.st_dev, status.st_ino
