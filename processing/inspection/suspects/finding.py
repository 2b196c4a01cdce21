"""One walk over a sheet, from top to bottom."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor

from processing.inspection.picture import Picture
from processing.inspection.suspects.blocks import Block, walk
from processing.inspection.suspects.blurs import find_blurs
from processing.inspection.suspects.detail import measure_detail
from processing.inspection.suspects.flats import find_flats
from processing.inspection.suspects.ghosts import find_ghosts
from processing.inspection.suspects.holes import Holes
from processing.inspection.suspects.pieces import gather
from processing.inspection.suspects.records import Suspect
from processing.inspection.suspects.registration import find_misregistered
from processing.inspection.suspects.repeats import find_repeats
from processing.inspection.suspects.resampling import find_upsampled
from processing.inspection.suspects.signs import read_signs
from processing.inspection.suspects.smears import find_smears
from processing.inspection.suspects.veils import find_veils
from processing.rasters.reader import Mask

MOST_SUSPECTS = 100
LEAST_SIDE_PX = 48
MOST_THREADS = 4  # each holds about 25 MB, and more would only wait for the interpreter's lock
WAITING_BLOCKS = 4  # keep the threads busy while the next rows are read


def find_suspects(
    sheet: Picture, bit_depth: int, progress: Callable[[float], None] = lambda share: None
) -> list[Suspect]:
    """The highest score first. `bit_depth` is what the sheet's own tags and values suggest."""
    holes = Holes(sheet.header.width, sheet.header.height)

    def on_read(top: int, valid: Mask) -> None:
        holes.add(top, valid)
        progress((top + len(valid)) / sheet.header.height)

    pieces = [each for found in _on_threads(walk(sheet, bit_depth, on_read)) for each in found]
    return gather(pieces + holes.suspects())[:MOST_SUSPECTS]


def _on_threads(blocks: Iterable[Block]) -> Iterator[list[Suspect]]:
    """In the order of the blocks, which are read on the caller's thread."""
    threads = min(MOST_THREADS, _cores())
    under_way: deque[Future[list[Suspect]]] = deque()
    pool = ThreadPoolExecutor(threads, "suspects")
    try:
        for block in blocks:
            under_way.append(pool.submit(_pieces, block))
            if len(under_way) >= threads + WAITING_BLOCKS:
                yield under_way.popleft().result()
        yield from (each.result() for each in under_way)
    finally:
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _pieces(block: Block) -> list[Suspect]:
    if min(block.valid.shape) < LEAST_SIDE_PX:
        return []
    detail, signs = measure_detail(block), read_signs(block)
    return [
        *find_flats(block),
        *find_veils(block),
        *find_smears(block, detail),
        *find_blurs(block, detail),
        *find_upsampled(block, detail),
        *find_ghosts(block, signs),
        *find_repeats(block, signs),
        *find_misregistered(block, signs),
    ]
