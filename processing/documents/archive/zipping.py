"""A ZIP64 of stored files, written front to back (PKWARE's APPNOTE, 4.3 and 4.5.3).

`zipfile` would put each size after its file, and readers that cannot seek refuse that of a stored one.
"""

import struct
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

ZIP64_VERSION = 45
MADE_ON_UNIX = 3 << 8
UTF8_NAME = 1 << 11
STORED = 0
PLAIN_FILE = 0o100644 << 16
SEE_ZIP64 = 0xFFFFFFFF


@dataclass(frozen=True)
class Member:
    name: str
    size: int
    crc32: int
    chunks: Iterable[bytes] = ()


def zipped(members: Iterable[Member], moment: datetime) -> Iterator[bytes]:
    """The directory comes last, so no reader opens what an error has cut short."""
    listed, offset = [], 0
    for member in members:
        listed.append(_listing(member, moment, offset))
        yield (header := _header(member, moment))
        yield from member.chunks
        offset += len(header) + member.size
    directory = b"".join(listed)
    yield directory + _ending(len(listed), len(directory), offset)


def zipped_size(members: Iterable[Member], moment: datetime) -> int:
    sizes = (len(_header(each, moment)) + each.size + len(_listing(each, moment, 0)) for each in members)
    return sum(sizes) + len(_ending(0, 0, 0))


def _description(member: Member, moment: datetime, extra: bytes) -> bytes:
    time = moment.hour << 11 | moment.minute << 5 | moment.second // 2
    day = (moment.year - 1980) << 9 | moment.month << 5 | moment.day
    kind = struct.pack("<5H", ZIP64_VERSION, UTF8_NAME, STORED, time, day)
    lengths = len(member.name.encode()), len(extra)
    return kind + struct.pack("<3L2H", member.crc32, SEE_ZIP64, SEE_ZIP64, *lengths)


def _extra(*numbers: int) -> bytes:
    return struct.pack(f"<2H{len(numbers)}Q", 1, 8 * len(numbers), *numbers)


def _header(member: Member, moment: datetime) -> bytes:
    extra = _extra(member.size, member.size)
    return b"PK\3\4" + _description(member, moment, extra) + member.name.encode() + extra


def _listing(member: Member, moment: datetime, offset: int) -> bytes:
    extra = _extra(member.size, member.size, offset)
    start = b"PK\1\2" + struct.pack("<H", MADE_ON_UNIX | ZIP64_VERSION)
    place = struct.pack("<3H2L", 0, 0, 0, PLAIN_FILE, SEE_ZIP64)
    return start + _description(member, moment, extra) + place + member.name.encode() + extra


def _ending(count: int, length: int, offset: int) -> bytes:
    versions = MADE_ON_UNIX | ZIP64_VERSION, ZIP64_VERSION
    record = struct.pack("<2H2L4Q", *versions, 0, 0, count, count, length, offset)
    locator = struct.pack("<LQL", 0, offset + length, 1)
    few = min(count, 0xFFFF)
    classic = struct.pack("<4H2LH", 0, 0, few, few, length, SEE_ZIP64, 0)
    return b"PK\6\6" + struct.pack("<Q", len(record)) + record + b"PK\6\7" + locator + b"PK\5\6" + classic
