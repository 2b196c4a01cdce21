"""What the person who prints a sheet may choose."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from processing.errors import InputError
from processing.messages import gettext_noop as _

DPI = (72, 600)
INTERVAL_M = (0.1, 500)
SCALE = (1, 100_000_000)
CONTOUR_COLOURS = {"white": "#ffffff", "yellow": "#fff2a1", "brown": "#7a3b10", "black": "#000000"}
CONTOURS = ("auto", *CONTOUR_COLOURS, "none")


@dataclass(frozen=True)
class Options:
    scale: int
    dpi: int = 300  # §25.1
    contours: str = "auto"
    interval_m: float | None = None  # by §19.4 where none
    upright: bool = True  # the frame, in place of the grid

    @classmethod
    def read(cls, given: Mapping[str, Any], scale: int) -> Self:
        """`scale` holds where none is given. `contours` may also be true or false."""
        contours = given.get("contours")
        contours = "none" if contours is False else "auto" if contours in (None, True) else contours
        if contours not in CONTOURS:
            raise InputError(_("Contours must be one of: %(choices)s."), choices=", ".join(CONTOURS))
        return cls(
            round(_number(given, "scale", *SCALE) or scale),
            round(_number(given, "dpi", *DPI) or cls.dpi),
            contours,
            _number(given, "interval_m", *INTERVAL_M),
            not given.get("grid_north"),
        )


def _number(given: Mapping[str, Any], key: str, least: float, most: float) -> float | None:
    value = given.get(key)
    if value is not None and not (isinstance(value, int | float) and least <= value <= most):
        template = _("%(option)s must be a number from %(least)g to %(most)d.")
        raise InputError(template, option=key, least=least, most=most)
    return value
