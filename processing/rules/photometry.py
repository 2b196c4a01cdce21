"""Rules on the bands' histograms. Each shows the worst band's value and every band's verdict."""

from collections.abc import Mapping
from dataclasses import replace

from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.photometry.statistics import BandStatistics, HistogramReading, Histograms, band_statistics
from processing.rules.checks import Check, Limit, at_most
from processing.rules.order import Order
from processing.rules.profile import Rule
from processing.sheets.record import SheetRecord

RULES = ("spread", "range", "clipping", "gaps", "spikes")


def sheet_statistics(record: SheetRecord, histograms: Histograms, order: Order) -> dict[str, BandStatistics]:
    """Empty where the sheet holds levels that the order's bit depth does not have."""
    levels = 2 ** (8 if record.header.dtype == "uint8" else order.bit_depth)
    if record.highest_level >= levels:
        return {}
    reading = HistogramReading(
        tail_share=order.profile["photometry.range"].number("tail_share"),
        gap_neighbour_pixels=order.profile["photometry.gaps"].number("neighbour_pixels"),
        spike_ratio=order.profile["photometry.spikes"].number("ratio"),
    )
    return {band: band_statistics(histograms[band], levels, reading) for band in record.header.bands}


def judge_photometry(bands: Mapping[str, BandStatistics], order: Order) -> list[Check]:
    rules = [order.profile[f"photometry.{name}"] for name in RULES]
    spread, useful_range, clipping, gaps, spikes = rules
    if bands:
        checks = [
            _between(spread, {band: values.spread for band, values in bands.items()}),
            _between(useful_range, {band: values.range_share for band, values in bands.items()}),
            _under(
                clipping, {band: max(each.clipped_low, each.clipped_high) for band, each in bands.items()}
            ),
            _none(gaps, {band: len(values.gap_levels) for band, values in bands.items()}),
            _none(spikes, {band: len(values.spike_levels) for band, values in bands.items()}),
        ]
    else:
        checks = [rule.check("not_measured", None, None, note=beyond_depth(order)) for rule in rules]
    return order.profile.in_force(*(check for check in checks if not on_luminance(order.profile[check.id])))


def on_luminance(rule: Rule) -> bool:
    """Such a rule is left to `photometry_appearance`."""
    return rule.settings.get("on") == "luminance"


def beyond_depth(order: Order) -> Message:
    return message(_("The sheet holds levels beyond the project's %(bits)d bits."), bits=order.bit_depth)


def _between(rule: Rule, shares: Mapping[str, float]) -> Check:
    least, most = rule.number("least_share"), rule.number("most_share")
    worst = max(shares.values(), key=lambda share: max(least - share, share - most))
    within = {band: at_most(least, share) and at_most(share, most) for band, share in shares.items()}
    return _check(rule, within, worst, [least, most], "share")


def _under(rule: Rule, shares: Mapping[str, float]) -> Check:
    limit = rule.number("under_share")
    return _check(
        rule, {band: share < limit for band, share in shares.items()}, max(shares.values()), limit, "share"
    )


def _none(rule: Rule, counts: Mapping[str, int]) -> Check:
    return _check(
        rule, {band: count == 0 for band, count in counts.items()}, max(counts.values()), 0, "levels"
    )


def _check(rule: Rule, within: Mapping[str, bool], worst: float, limit: Limit, unit: str) -> Check:
    check = rule.check(rule.verdict(all(within.values())), worst, limit, unit)
    return replace(check, bands={band: rule.verdict(good) for band, good in within.items()})
