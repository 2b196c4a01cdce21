"""The histograms of the whole delivery, and of the sheets that failed."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from processing.documents.dossier import Sheet
from processing.documents.report import blocks
from processing.documents.report.drawing import INK, MUTED, PAGE_MM, RULE, Drawing, round_down
from processing.documents.report.material import Material
from processing.documents.words import Words
from processing.messages import gettext_noop as _

BINS = 256
MOST_SHEETS = 48
# A colour, and the length of its dashes.
STYLES = {"red": ("#c4261d", 0), "green": ("#1e7145", 1.4), "blue": ("#1d5fc4", 0.4), "nir": ("#8a6d9b", 2.8)}
Counts = NDArray[np.int64]


def histogram_section(material: Material) -> list[blocks.Block]:
    say = material.say
    if not material.sheets:
        return []
    failed = sorted(material.failed_sheets, key=lambda sheet: not _photometric_failures(sheet, material))
    shown = {sheet["id"]: sheet for sheet in failed[:MOST_SHEETS]}
    totals: dict[int, dict[str, Counts]] = defaultdict(lambda: defaultdict(lambda: np.zeros(BINS, np.int64)))
    figures = {}
    for pk, stored_bits, bands in material.album.imagery.histograms(list(material.sheets)):
        highest = max(map(len, bands.values())) - 1
        bits = 8 if stored_bits == 8 else max(material.order.bit_depth, highest.bit_length())
        binned = {band: _binned(np.asarray(counts, np.int64), bits) for band, counts in bands.items()}
        for band, counts in binned.items():
            totals[bits][band] += counts
        if pk in shown:
            figures[pk] = _plot(binned, bits, 53, 30, say)
    whole = [
        blocks.captioned(
            _plot(bands, bits, PAGE_MM, 48, say), say(_("The whole delivery, %(n)d bits"), n=bits)
        )
        for bits, bands in sorted(totals.items())
    ]
    each = [
        blocks.captioned(
            figures[pk], blocks.brief(sheet["name"], 60), ", ".join(_photometric_failures(sheet, material))
        )
        for pk, sheet in shown.items()
    ]
    names = dict.fromkeys(band for sheet in material.sheets.values() for band in sheet["bands"])
    counted = say(
        _("Shown: %(shown)d of %(n)d, failures of photometry first."), shown=len(shown), n=len(failed)
    )
    found = [
        blocks.heading(say(_("Histograms"))),
        blocks.legend((_sample(band), say.code(band)) for band in names),
        blocks.gallery(1, whole),
        blocks.note(
            say(
                _("The share of valid pixels in each of 256 steps. A dot marks a peak cut off at either end.")
            )
        ),
    ]
    if each:
        found += [blocks.heading(say(_("Sheets that failed or were rejected")), 2), blocks.gallery(3, each)]
    return found + [blocks.note(counted)] * (len(failed) > len(shown))


def _photometric_failures(sheet: Sheet, material: Material) -> list[str]:
    failed = (check.id for check in material.checks[sheet["id"]] if check.verdict == "fail")
    return [material.say.title(each) for each in failed if each.startswith("photometry.")]


def _binned(counts: Counts, bits: int) -> Counts:
    binned: Counts = np.pad(counts, (0, 2**bits - len(counts))).reshape(BINS, -1).sum(axis=1)
    return binned


def _sample(band: str) -> blocks.Block:
    drawing, (colour, dash) = Drawing(8, 3), STYLES.get(band, (INK, 0))
    drawing.lines([[(0, 1.5), (8, 1.5)]], colour, 0.35, dash=dash)
    return drawing.figure()


def _plot(bands: Mapping[str, Counts], bits: int, width: float, height: float, say: Words) -> blocks.Block:
    """The ends do not set the scale, or a clipped sheet would show nothing else."""
    shares = {band: 100 * counts / max(1, counts.sum()) for band, counts in sorted(bands.items())}
    most = 1.08 * max(0.1, *(float(each[1:-1].max()) for each in shares.values()))
    left, top, across, down = 8, 1.5, width - 10.5, height - 5.5
    drawing, step = Drawing(width, height), round_down(most / 1.6)
    for n in range(int(most / step) + 1):
        y = top + down * (1 - n * step / most)
        drawing.lines([[(left, y), (left + across, y)]], RULE if n else MUTED, 0.12)
        drawing.label(left - 1, y, say.amount(n * step, "%"), "right", size=6)
    for quarter in range(5):
        level = min(2**bits - 1, quarter * 2**bits // 4)
        x = left + across * level / (2**bits - 1)
        drawing.lines([[(x, top + down), (x, top + down + 0.8)]], MUTED, 0.12)
        drawing.label(x, top + down + 2.3, str(level), size=6)
    xs = np.linspace(left, left + across, BINS)
    for band, each in shares.items():
        (colour, dash), ys = STYLES.get(band, (INK, 0)), top + down * (1 - np.minimum(each / most, 1))
        drawing.lines([np.column_stack([xs, ys]).tolist()], colour, 0.25, dash=dash)
        for end in (0, -1):
            if each[end] > most:
                drawing.circle((xs[end], top), 0.5, colour=colour, fill=colour)
    return drawing.figure()
