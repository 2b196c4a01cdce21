"""What the subjects of one run share: generated sheets, and room for homes."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from benchmarks.speed.sheets import USUAL, Texture, read_texture, write_sheet


@dataclass(frozen=True)
class Bench:
    inputs: Path
    scratch: Path
    runs: int
    photo: Path | None

    @cached_property
    def texture(self) -> Texture:
        return read_texture(self.photo)

    def sheet(self, layout: str, column: int = 0, row: int = 0, size: tuple[int, int] = USUAL) -> Path:
        """Sheets of one size abut, and their ground runs on across the edge."""
        path = self.inputs / f"{layout}-{size[0]}x{size[1]}" / f"sheet-{column}-{row}.tif"
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            draft = path.with_suffix(".draft")
            write_sheet(draft, self.texture, layout, size, column * size[0], row * size[1])
            draft.replace(path)
        return path

    @contextmanager
    def folder(self) -> Iterator[Path]:
        with tempfile.TemporaryDirectory(dir=self.scratch) as folder:
            yield Path(folder)
