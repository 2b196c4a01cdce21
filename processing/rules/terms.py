"""The contract's terms that a profile file may carry beside its limits."""

from collections.abc import Callable
from typing import Any

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rasters.bands import NAMES


def _whole(least: int, most: int) -> Callable[[Any], bool]:
    return lambda value: type(value) is int and least <= value <= most


FITS: dict[str, Callable[[Any], bool]] = {
    "scale": _whole(1, 100_000_000),
    "crs": lambda value: isinstance(value, str),
    "pixel_m": lambda value: type(value) in (int, float) and 0.0001 <= value <= 10_000,
    "bit_depth": _whole(8, 16),
    "lossy_allowed": lambda value: isinstance(value, bool),
    "bands": lambda value: isinstance(value, list) and bool(value) and all(band in NAMES for band in value),
}


def accepted_terms(terms: object) -> dict[str, Any]:
    if not isinstance(terms, dict):
        raise InputError(_("“%(key)s” is not a setting of any check."), key="terms")
    for key, value in terms.items():
        if key not in FITS:
            template = _("“terms.%(key)s” is not a term. Terms: %(known)s.")
            raise InputError(template, key=key, known=", ".join(FITS))
        if not FITS[key](value):
            raise InputError(_("“terms.%(key)s” cannot be %(value)s."), key=key, value=repr(value)[:80])
    return terms
