"""Files sent within a request."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.files.uploadedfile import UploadedFile

from qc import storage


@contextmanager
def on_disk(*files: "UploadedFile[bytes]") -> Iterator[list[Path]]:
    """A request's files, under their own names, in one folder."""
    with storage.scratch_folder() as folder:
        paths = [Path(folder, storage.plain_name(Path(file.name or "").name)) for file in files]
        for file, path in zip(files, paths, strict=True):
            with path.open("wb") as copy:
                copy.writelines(file.chunks())
        yield paths
