"""Passing all strips of a sheet through some work, on every core and in bounded memory."""

import math
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from queue import SimpleQueue
from typing import TypeVar

import numpy as np
import rasterio
from rasterio.windows import Window

from processing.cores import cores
from processing.rasters.formats import CACHE_BYTES, read_container
from processing.rasters.limits import is_one_strip_read_by_line
from processing.rasters.reader import MAX_BLOCK_ROWS, RasterReader

T = TypeVar("T")

WAITING_BYTES = 100 * 1024**2  # of all strips that are under way
LEAST_CACHE_BYTES = 8 * 1024**2


def stream(
    reader: RasterReader,
    work: Callable[[RasterReader, Window], T],
    progress: Callable[[float], None],
    in_order: Callable[[T], None] = lambda result: None,
) -> None:
    """`work` runs on several threads, each with a reader that it may use.

    `in_order` gets its results from top to bottom, on the caller's thread, and must leave `reader` alone.
    """
    lanes = _lanes(reader)
    cache_bytes = _cache_bytes(reader, lanes)
    idle: SimpleQueue[RasterReader] = SimpleQueue()
    under_way: deque[tuple[Window, Future[T]]] = deque()

    def run(window: Window) -> T:
        lane = idle.get()
        try:
            return work(lane, window)
        finally:
            idle.put(lane)

    def finish_first() -> None:
        window, future = under_way.popleft()
        in_order(future.result())
        progress((window.row_off + window.height) / reader.header.height)

    with ExitStack() as stack:
        if cache_bytes == CACHE_BYTES:
            idle.put(reader)  # its decoder may hold a large piece already
        while idle.qsize() < lanes:
            lane = RasterReader(reader.image, reader.header, cache_bytes=cache_bytes)
            idle.put(stack.enter_context(lane))
        pool = ThreadPoolExecutor(lanes, "strips")
        stack.callback(pool.shutdown, cancel_futures=True)
        # The cache's size is the process's: a thread that has read puts back what it found.
        stack.enter_context(rasterio.Env(GDAL_CACHEMAX=cache_bytes))
        for window in reader.strips():
            under_way.append((window, pool.submit(run, window)))
            if len(under_way) > lanes:
                finish_first()
        while under_way:
            finish_first()


def _lanes(reader: RasterReader) -> int:
    """One where a decoder must start from the top, holds much, or has threads of its own."""
    dataset = reader.dataset
    if dataset.driver != "GTiff" or dataset.block_shapes[0][0] > MAX_BLOCK_ROWS:
        return 1
    if is_one_strip_read_by_line(dataset, read_container(reader.path)):
        return 1
    room = WAITING_BYTES // _bytes(reader, reader.strip_rows * dataset.width) - 1
    return int(max(1, min(cores(), room, math.ceil(dataset.height / reader.strip_rows))))


def _cache_bytes(reader: RasterReader, lanes: int) -> int:
    """Blocks that are read once need not be kept, and a small cache is quicker than fresh memory."""
    header, (rows, columns) = reader.header, reader.dataset.block_shapes[0]
    read_twice = header.alpha or header.palette or header.colour_key or reader.strip_rows % rows
    if read_twice or reader.dataset.driver != "GTiff":
        return CACHE_BYTES
    return min(CACHE_BYTES, max(LEAST_CACHE_BYTES, 2 * lanes * _bytes(reader, rows * columns)))


def _bytes(reader: RasterReader, pixels: int) -> int:
    return pixels * len(reader.header.bands) * np.dtype(reader.header.dtype).itemsize
