"""The compiled parts of the search for suspects, against SciPy and plain NumPy."""

import numpy as np
import pytest
from scipy import ndimage

from processing.inspection.suspects import moments
from processing.inspection.suspects.areas import areas
from processing.inspection.suspects.blocks import Block
from processing.inspection.suspects.ranks import quantile
from processing.inspection.suspects.signs import read_signs, sign_bits, window_unlike


@pytest.mark.parametrize("share", [0.2, 0.45, 0.7, 1])
def test_areas_are_the_labelled_parts_that_hold_a_seed(share):
    rng = np.random.default_rng(0)
    chosen, seeds = rng.random((41, 57)) < share, rng.random((41, 57)) < 0.1
    labels, _count = ndimage.label(chosen, np.ones((3, 3)))
    expected = [np.argwhere(labels == each)[:, ::-1].tolist() for each in np.unique(labels[seeds & chosen])]
    found = list(areas(chosen, seeds, least=2))
    assert sorted(each.places().tolist() for each in found) == sorted(
        each for each in expected if len(each) > 1
    )
    assert all(each.size == each.inside.sum() for each in found)


@pytest.mark.parametrize("cell_px", [4, 8])
def test_moments_are_those_of_the_filtered_picture(cell_px):
    """It is wider than one stretch, and no whole number of cells."""
    grey = np.random.default_rng(1).integers(0, 256, (29, 421)).astype(float)
    rows, columns = (each // cell_px for each in grey.shape)
    slope, smooth = np.array([-1, 0, 1]) / 2, np.array([3, 10, 3]) / 16
    bend, mixed, broad = np.convolve(slope, slope), np.convolve(slope, smooth), np.convolve(smooth, smooth)
    fourth, same = [1, -4, 6, -4, 1], [0, 0, 1, 0, 0]
    a, b, c, east, south = (
        np.pad(ndimage.correlate(grey, np.outer(down, across))[2:-2, 2:-2], 2)
        for across, down in ((bend, broad), (mixed, mixed), (broad, bend), (fourth, same), (same, fourth))
    )
    terms = a * a, 4 * a * b, 4 * b * b + 2 * a * c, 4 * b * c, c * c
    products = np.array([*terms, a * a + 2 * b * b + c * c, east**2 + south**2])
    cells = products[:, : rows * cell_px, : columns * cell_px].reshape(-1, rows, cell_px, columns, cell_px)
    found = moments.cell_moments(grey.astype(np.float32), cell_px, (rows, columns))
    np.testing.assert_allclose(found, cells.mean(axis=(2, 4)), rtol=1e-4, atol=1e-2)


@pytest.mark.parametrize(("dx", "dy"), [(0, 0), (1, 0), (-7, -3), (-24, -2), (25, 24), (16, 17)])
def test_unlike_signs_are_those_of_every_second_pixel(dx, dy):
    """The window lies in a corner, so some shifts reach beyond the block, where no sign is set."""
    bands = np.random.default_rng(2).integers(0, 256, (3, 53, 71), np.uint8)
    twists = [
        ndimage.correlate(each.astype(int), np.outer([-1, 0, 1], [-1, 0, 1]), mode="mirror") for each in bands
    ]
    red, green = (np.pad(each > 0, 32) for each in twists[:2])
    expected = (red[32:80:2, 32:80:2] != green[32 + dy : 80 + dy : 2, 32 + dx : 80 + dx : 2]).sum()
    signs = read_signs(Block(bands, np.ones((53, 71), bool), 0, 0))
    assert window_unlike(sign_bits(bands[0], unmoved=True), signs.bits, signs.live, 0, dx, dy) == expected


@pytest.mark.parametrize("count", [1, 2, 7, 100])
@pytest.mark.parametrize("share", [0, 0.3, 0.5, 1])
def test_quantiles_are_numpys(count, share):
    values = np.random.default_rng(3).integers(0, 256, count, np.uint8)
    assert quantile(values, share) == pytest.approx(np.quantile(values.astype(float), share))
