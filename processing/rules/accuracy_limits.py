"""The lengths that accuracy is held to. They may follow a pixel or a slope that is unknown."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from processing.accuracy.sites import Site
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rules.checks import CheckVerdict, at_most
from processing.rules.order import Order
from processing.rules.profile import Rule

NO_POINTS = message(_("No check point is measured."))
NO_PIXEL = message(_("The limit is in pixels, and the pixel size is not stated."))
NO_LIMIT = message(
    _(
        "The RMSE's limit, or accuracy class, is not stated. Enter it among the project's limits, "
        "or pass --set accuracy.rmse.limit=0.15m."
    )
)
NO_LIMIT_NEEDED = message(_("The profile reports the RMSE, and sets no limit."))
NO_SLOPE = message(
    _(
        "The limit depends on the slope, which is unknown. Upload the terrain model, or state the slope: "
        "for each point, among the project's limits, or with --slope."
    )
)

FLAT, SLOPING, STEEP = BANDS = range(3)


@dataclass(frozen=True)
class Span:
    """A limit, as closely as it is known."""

    strictest_m: float
    loosest_m: float

    def holds(self, value_m: float) -> bool | None:
        """None where that depends on what is unknown."""
        if at_most(value_m, self.strictest_m):
            return True
        return None if at_most(value_m, self.loosest_m) else False

    def deciding_m(self, value_m: float) -> float:
        """The end to show beside this value."""
        return self.loosest_m if self.holds(value_m) is False else self.strictest_m

    def times(self, factor: float) -> "Span":
        return Span(round(self.strictest_m * factor, 12), round(self.loosest_m * factor, 12))


def verdict_of(rule: Rule, within: bool | None) -> CheckVerdict:
    return "not_measured" if within is None else rule.verdict(within)


def badness(within: bool | None, value: float, limit: float) -> tuple[int, float]:
    """Sorts what fails after what is undecided, and that after what passes; then by nearness to the limit."""
    return (True, None, False).index(within), value / limit if limit else value


class Limits:
    def __init__(self, order: Order) -> None:
        self.order = order
        self.rule = order.profile["accuracy.rmse"]

    def in_force(self, check_id: str) -> bool:
        return bool(self.order.profile[check_id].settings["mode"] != "off")

    @property
    def why_unknown(self) -> Message:
        return NO_LIMIT if self._keys_by_band is None else NO_PIXEL

    @cached_property
    def follow_slope(self) -> bool:
        return len(set(self._by_band_m or ())) > 1

    def band(self, slope_deg: float | None) -> int | None:
        if slope_deg is None and self.rule.stated("slope_deg"):
            slope_deg = self.rule.number("slope_deg")
        if slope_deg is None:
            return None
        sloping_over_deg, steep_over_deg = self._edges_deg
        if at_most(slope_deg, sloping_over_deg):
            return FLAT
        return SLOPING if at_most(slope_deg, steep_over_deg) else STEEP

    def slope_class(self, slope_deg: float | None) -> range | None:
        """Neighbouring bands of one limit are one class. None where the slope matters, and is unknown."""
        if not (self._by_band_m and self.follow_slope):
            return BANDS
        band = self.band(slope_deg)
        return None if band is None else self._classes[band]

    def name_of(self, bands: range) -> str:
        """The same in every language."""
        edges = [f"{edge:g}°" for edge in self._edges_deg]
        if bands.start == FLAT:
            return f"≤ {edges[bands[-1]]}"
        return f"> {edges[bands.start - 1]}" if STEEP in bands else "–".join(edges)

    def rmse(self, slopes_deg: Iterable[float | None] = (None,)) -> Span | None:
        """Over all these slopes."""
        if self._by_band_m is None:
            return None
        bands = {self.band(slope_deg) for slope_deg in set(slopes_deg) or (None,)}
        limits_m = [self._by_band_m[band] for band in BANDS if band in bands or None in bands]
        return Span(min(limits_m), max(limits_m))

    def length(self, check_id: str, slopes_deg: Iterable[float | None] = (None,)) -> Span | None:
        """Another check's `limit`, which may be a multiple of the RMSE's."""
        length = self.order.profile[check_id].length("limit")
        if length and length.unit == "rmse":
            rmse = self.rmse(slopes_deg)
            return rmse and rmse.times(length.amount)
        metres = self.order.metres(check_id)
        return None if metres is None else Span(metres, metres)

    def why_no_length(self, check_id: str) -> Message:
        length = self.order.profile[check_id].length("limit")
        return self.why_unknown if length and length.unit == "rmse" else NO_PIXEL

    def own_error_m(self, site: Site) -> float | None:
        return self._usual_own_error_m if site.own_error_m is None else site.own_error_m

    @cached_property
    def _usual_own_error_m(self) -> float | None:
        return self.order.metres("accuracy.reference", "own_error")

    @cached_property
    def _edges_deg(self) -> tuple[float, float]:
        return self.rule.number("sloping_over_deg"), self.rule.number("steep_over_deg")

    @cached_property
    def _classes(self) -> list[range]:
        assert self._by_band_m
        flat, sloping, steep = self._by_band_m
        starts = [FLAT, *[SLOPING] * (sloping != flat), *[STEEP] * (steep != sloping), len(BANDS)]
        return [
            range(
                max(start for start in starts if start <= band),
                min(start for start in starts if start > band),
            )
            for band in BANDS
        ]

    @cached_property
    def _keys_by_band(self) -> list[str] | None:
        """A limit left out is that of the gentler slope, or of the finer pixel."""
        stated, pixel_m = self.rule.stated, self.order.pixel_m
        if not stated("limit"):
            return None
        sloping = "sloping_limit" if stated("sloping_limit") else "limit"
        keys = ["limit", sloping, "steep_limit" if stated("steep_limit") else sloping]
        if pixel_m and at_most(self.rule.number("coarse_from_m"), pixel_m):
            if stated("coarse_limit"):
                keys = ["coarse_limit"] * len(BANDS)
            if stated("coarse_steep_limit"):
                keys[STEEP] = "coarse_steep_limit"
        return keys

    @cached_property
    def _by_band_m(self) -> list[float] | None:
        follows_pixel = self.rule.stated("coarse_limit") or self.rule.stated("coarse_steep_limit")
        if self._keys_by_band is None or (follows_pixel and not self.order.pixel_m):
            return None
        found = [self.order.metres("accuracy.rmse", key) for key in self._keys_by_band]
        return None if None in found else [metres for metres in found if metres is not None]
