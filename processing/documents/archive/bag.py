"""A planned package as a BagIt 1.0 bag (RFC 8493) in a ZIP, piece by piece."""

import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager
from datetime import datetime
from pathlib import Path

from processing.documents.archive.fixity import Fixity, checked, chunks_of, fixity_of, require
from processing.documents.archive.plan import Copy, Plan, opened, part_of, read_plan
from processing.documents.archive.uncompressed import uncompressed_bytes, write_uncompressed
from processing.documents.archive.zipping import Member, zipped, zipped_size
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rasters.discovery import ImageFile
from processing.rasters.header import RasterHeader
from processing.rasters.sidecars import match_sidecars

DECLARATION = b"BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n"

Locate = Callable[[str, str], Path]  # an original, by its folder and name
Scratch = Callable[[], AbstractContextManager[str]]


def stream_bag(target: Path, locate: Locate, scratch: Scratch) -> Iterator[bytes]:
    """The call itself refuses an original that is gone. One that changed unseen breaks the stream off."""
    plan = read_plan(target)
    for original in plan.originals:
        require(locate(original.folder, original.name), original.fixity.size)
    _require_room(plan, scratch)
    return zipped(_members(plan, target, locate, scratch), datetime.fromisoformat(plan.moment))


def bag_size(target: Path) -> int | None:
    """Unknown while there are copies to be made."""
    plan = read_plan(target)
    if plan.copies:
        return None
    payload = _planned(plan)
    members = [Member(_in_payload(plan, path), each.size, each.crc32) for path, each in payload.items()]
    return zipped_size([*members, *_tag_files(plan, payload)], datetime.fromisoformat(plan.moment))


def _require_room(plan: Plan, scratch: Scratch) -> None:
    with scratch() as folder:
        free = shutil.disk_usage(folder).free
    for copy in plan.copies:
        if uncompressed_bytes(RasterHeader.from_json(copy.header)) > free:
            raise InputError(
                _("The server has no room for the uncompressed copy of %(file)s."), file=copy.name
            )


def _members(plan: Plan, target: Path, locate: Locate, scratch: Scratch) -> Iterator[Member]:
    payload = _planned(plan)

    def member(path: str, chunks: Iterator[bytes]) -> Member:
        return Member(_in_payload(plan, path), payload[path].size, payload[path].crc32, chunks)

    with opened(target) as parts:
        for path in plan.parts:
            yield member(path, part_of(parts, path))
    # Before the originals, whose checksums then vouch for what each copy was made from.
    for copy in plan.copies:
        with scratch() as folder:
            made = _make(copy, locate, Path(folder, "copy.tif"))
            payload[copy.path] = fixity_of(chunks_of(made))
            yield member(copy.path, chunks_of(made))
    for original in plan.originals:
        yield member(original.path, checked(locate(original.folder, original.name), original.fixity))
    # Last, so that what is salvaged from a broken download is no bag.
    yield from _tag_files(plan, payload)


def _planned(plan: Plan) -> dict[str, Fixity]:
    return plan.parts | {original.path: original.fixity for original in plan.originals}


def _in_payload(plan: Plan, path: str) -> str:
    return f"{plan.top}/data/{path}"


def _make(copy: Copy, locate: Locate, target: Path) -> Path:
    path = locate(copy.folder, copy.name)
    sidecars = match_sidecars(path, {name.lower(): locate(copy.folder, name) for name in copy.sidecars})
    write_uncompressed(ImageFile(path, sidecars), RasterHeader.from_json(copy.header), copy.crs, target)
    return target


def _tag_files(plan: Plan, payload: Mapping[str, Fixity]) -> Iterator[Member]:
    oxum = f"{sum(each.size for each in payload.values())}.{len(payload)}"
    info = {**plan.info, "Payload-Oxum": oxum}
    files = {
        "bag-info.txt": "".join(f"{key}: {' '.join(text.split())}\n" for key, text in info.items()).encode(),
        "manifest-sha256.txt": _manifest({f"data/{path}": each for path, each in payload.items()}),
        "bagit.txt": DECLARATION,
    }
    tags = _manifest({name: fixity_of([content]) for name, content in files.items()})
    for name, content in {"tagmanifest-sha256.txt": tags, **files}.items():
        yield Member(f"{plan.top}/{name}", len(content), fixity_of([content]).crc32, [content])


def _manifest(files: Mapping[str, Fixity]) -> bytes:
    """With two spaces, `sha256sum -c` reads it too."""
    return "".join(f"{files[path].sha256}  {path}\n" for path in sorted(files)).encode()
