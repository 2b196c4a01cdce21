"""Working on the blocks of a sheet with several threads, in bounded memory."""

import ctypes
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from typing import TypeVar

import cv2

from processing.cores import cores
from processing.inspection.suspects.blocks import Block

T = TypeVar("T")

MOST_THREADS = 4  # each holds about 20 MB, and more would wait for the interpreter's lock
WAITING_BLOCKS = 3  # keep the threads busy while the next rows are read


def on_threads(work: Callable[[Block], T], blocks: Iterable[Block]) -> list[T]:
    """In the order of the blocks, which are read on the caller's thread."""
    threads = min(MOST_THREADS, cores())
    under_way: deque[Future[T]] = deque()
    done = []
    _give_back_memory()
    with ExitStack() as stack:
        stack.callback(_give_back_memory)
        # OpenCV's own threads would spin on the cores that ours need.
        stack.callback(cv2.setNumThreads, cv2.getNumThreads())
        cv2.setNumThreads(1)
        pool = ThreadPoolExecutor(threads, "suspects")
        stack.callback(pool.shutdown, cancel_futures=True)
        for block in blocks:
            under_way.append(pool.submit(work, block))
            if len(under_way) >= threads + WAITING_BLOCKS:
                done.append(under_way.popleft().result())
        return done + [each.result() for each in under_way]


def _give_back_memory() -> None:
    """glibc keeps what a thread has freed out of the others' reach, so search and seams would add up."""
    if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
        trim(0)
