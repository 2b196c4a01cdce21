import csv
from collections import Counter

import numpy as np
import pytest
import rasterio
from scipy import ndimage
from shapely import MultiPoint, Point, box

from processing.synthetic.blemishes import SMEAR
from processing.synthetic.sample import CRS, PIXEL_M, on_ground, write_sample

STEMS = [f"synthetic-{row}{column}" for row in "AB" for column in "123"]

pytestmark = pytest.mark.long


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    return write_sample(tmp_path_factory.mktemp("sample"))


@pytest.fixture(scope="module")
def sheets(sample):
    """Bands and bounds by file stem."""
    read = {}
    for sheet in sample.sheets:
        with rasterio.open(sheet.path) as dataset:
            read[sheet.path.stem] = dataset.read(), dataset.bounds
    return read


def stem_with(sample, fault):
    (stem,) = (sheet.path.stem for sheet in sample.sheets if sheet.fault == fault)
    return stem


def to_pixel(bounds, position):
    return (position[0] - bounds.left) / PIXEL_M, (bounds.top - position[1]) / PIXEL_M


def centroid_error_px(sheet, position, radius_px, sign):
    """From the position to the centroid of the bright (+1) or dark (-1) spot beside it."""
    bands, bounds = sheet
    column, row = to_pixel(bounds, position)
    rows, columns = np.mgrid[int(row) - 5 : int(row) + 6, int(column) - 5 : int(column) + 6]
    inside = np.hypot(columns + 0.5 - column, rows + 0.5 - row) < radius_px
    grey = sign * bands[:3, rows, columns].mean(axis=0)[inside]
    weights = (grey - grey.min()) ** 2
    centre = [np.average(axis[inside] + 0.5, weights=weights) for axis in (columns, rows)]
    return np.hypot(centre[0] - column, centre[1] - row)


def useful_counts(band):
    counts = np.bincount(band.ravel(), minlength=256)
    low, high = np.searchsorted(counts.cumsum() / band.size, (0.005, 0.995))
    return counts[low : high + 1]


def test_files_are_lossless_tiled_geotiffs_that_say_they_are_synthetic(sample):
    assert [sheet.path.name for sheet in sample.sheets] == [f"{stem}.tif" for stem in STEMS]
    for sheet in sample.sheets:
        with rasterio.open(sheet.path) as dataset:
            assert dataset.crs == rasterio.CRS.from_string(CRS)
            assert (dataset.shape, dataset.res, dataset.dtypes) == ((1200, 1200), (0.2, 0.2), ("uint8",) * 4)
            assert (dataset.profile["tiled"], dataset.profile["compress"]) == (True, "deflate")
            assert "Synthetic" in dataset.tags()["TIFFTAG_IMAGEDESCRIPTION"]


def test_columns_overlap_and_rows_touch(sheets):
    for index, stem in enumerate(STEMS):
        row, column = divmod(index, 3)
        assert to_pixel(sheets[STEMS[0]][1], sheets[stem][1][::3]) == pytest.approx(
            (column * 1136, row * 1200)
        )


def test_targets_lie_where_stated(sample, sheets):
    assert Counter(target.sheet for target in sample.targets) == dict.fromkeys(STEMS, 3)
    for target in sample.targets:
        assert all(box(*b).exterior.distance(Point(target.seen)) >= 60 * PIXEL_M for _, b in sheets.values())
        assert centroid_error_px(sheets[target.sheet], target.seen, 3.5, +1) < 0.05


def test_targets_differ_from_the_survey_by_the_shift_and_a_small_error(sample):
    shifted = stem_with(sample, "shift")
    errors_m = [
        np.subtract(target.seen, target.surveyed) - ((0.8, -0.6) if target.sheet == shifted else 0)
        for target in sample.targets
    ]
    assert 0.05 < np.std(errors_m) < 0.11
    assert np.abs(errors_m).max() < 0.25


def test_points_file_holds_the_surveyed_positions(sample):
    header, *rows = csv.reader(sample.points_path.read_text(encoding="utf-8").splitlines())
    assert header == ["id", "easting", "northing", "height", "description"]
    assert [(row[0], (float(row[1]), float(row[2]))) for row in rows] == [
        (target.name, target.surveyed) for target in sample.targets
    ]


@pytest.mark.parametrize(("west", "east"), [("A1", "A2"), ("A2", "A3"), ("B1", "B2"), ("B2", "B3")])
def test_overlaps_show_only_the_planted_shift(sample, sheets, west, east):
    left, right = sheets[f"synthetic-{west}"][0][2, :, -64:], sheets[f"synthetic-{east}"][0][2, :, :64]
    likeness = {
        (right_px, down_px): np.corrcoef(
            left[6:-6, 6:-6].ravel(), np.roll(right, (-down_px, -right_px), (0, 1))[6:-6, 6:-6].ravel()
        )[0, 1]
        for right_px in range(-5, 6)
        for down_px in range(-5, 6)
    }
    assert max(likeness, key=likeness.get) == (
        (4, 3) if stem_with(sample, "shift").endswith(east) else (0, 0)
    )


def test_each_edge_has_two_crossings_that_lie_where_stated(sample, sheets):
    assert list(Counter(frozenset(crossing.seen) for crossing in sample.crossings).values()) == [2] * 7
    for crossing in sample.crossings:
        (first, here), (second, there) = sorted(crossing.seen.items())
        if sheets[first][1].top == sheets[second][1].top:
            assert centroid_error_px(sheets[first], here, 3, -1) < 0.2
            assert centroid_error_px(sheets[second], there, 3, -1) < 0.2
            continue
        assert here[1] == there[1] == sheets[first][1].bottom
        profiles = [
            np.interp(to_pixel(bounds, position)[0] + np.arange(-8, 9), np.arange(1200) + 0.5, bands[2, row])
            for (bands, bounds), position, row in ((sheets[first], here, -1), (sheets[second], there, 0))
        ]
        assert np.ptp(profiles, axis=1).min() > 35
        assert np.corrcoef(profiles)[0, 1] > 0.85


def test_photometric_faults_are_on_their_sheets_only(sample, sheets):
    for sheet in sample.sheets:
        bands, _ = sheets[sheet.path.stem]
        brightest = (bands == 255).mean(axis=(1, 2)).max()
        assert brightest > 0.03 if sheet.fault == "highlights" else brightest < 0.001
        assert (bands == 0).mean(axis=(1, 2)).max() < 0.001
        for band in bands:
            gaps = np.count_nonzero(useful_counts(band) == 0)
            assert gaps > 20 if sheet.fault == "comb" else gaps == 0


def test_blown_highlights_make_no_void(sample, sheets):
    bands, _ = sheets[stem_with(sample, "highlights")]
    patches, _ = ndimage.label((bands == 255).all(axis=0), np.ones((3, 3)))
    assert np.bincount(patches.ravel())[1:].max(initial=0) < 1000


def test_clean_sheets_meet_the_advisory_limits(sample, sheets):
    clean = [sheets[sheet.path.stem][0] for sheet in sample.sheets if sheet.fault is None]
    assert len(clean) == 3
    for band in np.concatenate(clean):
        counts = useful_counts(band)
        assert 0.15 <= band.std() / 256 <= 0.30
        assert 0.70 <= len(counts) / 256 <= 0.90
        assert np.abs(np.log(counts[1:] / counts[:-1])).max() < np.log(2)


def test_infrared_is_bright_on_leaves_and_dark_on_water(sheets):
    bands, bounds = sheets["synthetic-B1"]

    def mean_around(east_m, north_m):
        column, row = map(int, to_pixel(bounds, (bounds.left + east_m, bounds.bottom + north_m)))
        return bands[:, row - 5 : row + 5, column - 5 : column + 5].mean(axis=(1, 2))

    meadow, river = mean_around(85, 130), mean_around(128, 150)
    assert meadow[3] > 1.3 * meadow[0]
    assert river[3] < river[:3].min()


def test_the_first_attempt_differs_by_its_smear_alone(sample, sheets):
    with rasterio.open(sample.smeared) as dataset:
        difference = np.abs(dataset.read(2).astype(int) - sheets[sample.smeared.stem][0][1])
        rows, columns = np.nonzero(difference > 30)
        changed = MultiPoint(np.column_stack(dataset.xy(rows, columns)))
    assert changed.bounds == pytest.approx(on_ground(SMEAR).bounds, abs=1)


def test_every_call_writes_the_same_delivery(sample, tmp_path):
    again = write_sample(tmp_path / "new")
    assert (again.targets, again.crossings) == (sample.targets, sample.crossings)
    assert [sheet.path.read_bytes() for sheet in again.sheets] == [s.path.read_bytes() for s in sample.sheets]
