"""The planned package, in one file: the small parts themselves, and where the large ones are to be had."""

import json
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, Self

from processing.documents.archive.fixity import CHUNK_BYTES, Fixity, chunks_of, fixity_of
from processing.errors import InputError
from processing.messages import gettext_noop as _

FORMAT = 1
PLAN = "plan.json"
PARTS = "parts/"
UNUSABLE = _("The prepared package is missing or damaged. Make it again.")


@dataclass(frozen=True)
class Original:
    path: str  # in the payload, as are all paths here
    folder: str  # these two in the file store
    name: str
    fixity: Fixity


@dataclass(frozen=True)
class Copy:
    """An uncompressed GeoTIFF, which is made only as it is sent."""

    path: str
    folder: str
    name: str
    sidecars: list[str]
    header: dict[str, Any]
    crs: str


@dataclass
class Plan:
    top: str  # the bag's folder
    moment: str
    info: dict[str, str]  # of bag-info.txt
    parts: dict[str, Fixity] = field(default_factory=dict)
    originals: list[Original] = field(default_factory=list)
    copies: list[Copy] = field(default_factory=list)

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(
            stored["top"],
            stored["moment"],
            stored["info"],
            {path: Fixity(*each) for path, each in stored["parts"].items()},
            [Original(**{**each, "fixity": Fixity(*each["fixity"])}) for each in stored["originals"]],
            [Copy(**each) for each in stored["copies"]],
        )


class Packer:
    def __init__(self, plan: Plan, file: zipfile.ZipFile) -> None:
        self.plan, self._file = plan, file

    def add(self, path: str, content: bytes) -> None:
        self.plan.parts[path] = fixity_of([content])
        self._file.writestr(zipfile.ZipInfo(PARTS + path), content)

    def add_json(self, path: str, document: Mapping[str, Any]) -> None:
        self.add(path, json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False).encode() + b"\n")

    def move_in(self, path: str, source: Path) -> None:
        self.plan.parts[path] = fixity_of(chunks_of(source))
        with self._file.open(zipfile.ZipInfo(PARTS + path), "w", force_zip64=True) as part:
            part.writelines(chunks_of(source))
        source.unlink()


@contextmanager
def packing(plan: Plan, target: Path) -> Iterator[Packer]:
    """The plan goes in last, so a job that fails leaves nothing that can be streamed."""
    with zipfile.ZipFile(target, "w") as file:
        yield Packer(plan, file)
        file.writestr(zipfile.ZipInfo(PLAN), json.dumps({"format": FORMAT, **asdict(plan)}))


def opened(target: Path) -> zipfile.ZipFile:
    with _intact():
        return zipfile.ZipFile(target)


def part_of(file: zipfile.ZipFile, path: str) -> Iterator[bytes]:
    with _intact(), file.open(PARTS + path) as part:
        while chunk := part.read(CHUNK_BYTES):
            yield chunk


def read_plan(target: Path) -> Plan:
    with _intact(), opened(target) as file:
        stored = json.loads(file.read(PLAN))
    if stored["format"] != FORMAT:
        raise InputError(UNUSABLE)
    return Plan.from_json(stored)


@contextmanager
def _intact() -> Iterator[None]:
    try:
        yield
    except (OSError, EOFError, KeyError, zipfile.BadZipFile) as error:
        raise InputError(UNUSABLE) from error
