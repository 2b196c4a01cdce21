"""Tells Numba where our compiled kernels lie, and when they are out of date.

Numba itself looks at a kernel's own file alone, though it compiles in other files' kernels and constants.
"""

import hashlib
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, Self

from processing.caching.folder import PACKAGE, cache_folder

IMPORT = re.compile(r"^\s*(?:from (processing[\w.]*) import (\([^)]*\)|.*)|import (processing[\w.]*))", re.M)


class Locator:
    """As Numba's own locators. `processing/__init__.py` names it to Numba."""

    def __init__(self, function: Callable[..., Any], source: Path) -> None:
        self._function, self._source = function, source
        self._py_file = str(source)  # for Numba's warnings

    @classmethod
    def from_function(cls, function: Callable[..., Any], file: str) -> Self | None:
        source = Path(file).resolve()
        return cls(function, source) if source.is_relative_to(PACKAGE) and source.is_file() else None

    def ensure_cache_path(self) -> None:
        cache_folder().mkdir(parents=True, exist_ok=True)

    def get_cache_path(self) -> str:
        return str(cache_folder())

    def get_disambiguator(self) -> str:
        return ".".join(self._source.relative_to(PACKAGE).parent.parts)

    def get_source_stamp(self) -> str:
        return _stamp(self._source)


@cache
def _stamp(source: Path) -> str:
    """Of the file, and of all ours that it imports, directly or not."""
    reached, waiting = set(), {source}
    while waiting:
        reached |= waiting
        waiting = {imported for each in waiting for imported in _read(each)[1]} - reached
    return hashlib.sha256(b"".join(sorted(_read(each)[0] for each in reached))).hexdigest()


@cache
def _read(source: Path) -> tuple[bytes, list[Path]]:
    """Its digest and its imports. Parsing it would slow every start."""
    content = source.read_bytes()
    modules = []
    for package, names, module in IMPORT.findall(content.decode()):
        modules += [package or module, *(f"{package}.{name}" for name in re.findall(r"\b[a-z_]\w*", names))]
    paths = (PACKAGE.parent.joinpath(*module.split(".")).with_suffix(".py") for module in modules)
    return hashlib.sha256(content).digest(), [path for path in paths if path.is_file()]
