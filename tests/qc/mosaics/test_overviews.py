"""Far views of many sheets. The sheets are cut from one ground, whose means NumPy gives."""

import numpy as np
import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from rasterio.warp import transform_bounds

from processing.rendering.mosaic import View, render
from qc import storage
from qc.access import Right
from qc.jobs.runner import finish_jobs
from qc.layers import visible_layers
from qc.models import Job, Project, SheetVersion
from qc.models.mosaics import MosaicCell
from qc.mosaics import drawing, overviews, stamps, updating
from qc.operations import decisions, projects
from qc.years import year_layers
from tests.imagery import texture
from tests.qc.accepting import accept

# Sheets of 64 m, in cells of 128 m at the lowest level. The corner is one of every level that is tried.
CRS, WEST, NORTH, PIXEL, SIDE = "EPSG:2180", 499_712.0, 299_008.0, 0.125, 512
GROUND = texture(2 * SIDE, 4 * SIDE) // 2 + np.linspace(2, 120, 4 * SIDE).astype(np.uint8)
BOX = WEST, NORTH - 128, WEST + 256, NORTH


@pytest.fixture(autouse=True)
def two_are_few(monkeypatch):
    monkeypatch.setattr(stamps, "FEW_SHEETS", 2)


@pytest.fixture
def lay(deliver):
    def one(column, row, pixels=None, **options):
        cut = GROUND[:, row * SIDE : (row + 1) * SIDE, column * SIDE : (column + 1) * SIDE]
        place = {"west": WEST + 64 * column, "north": NORTH - 64 * row}
        return deliver(f"{column}-{row}", cut if pixels is None else pixels, pixel=PIXEL, **place, **options)

    return one


@pytest.fixture
def row(lay):
    return [lay(column, 0) for column in range(4)]


@pytest.fixture
def layer(project, delivery):
    def named(name=f"delivery-{delivery.pk}"):
        fresh = Project.objects.get(pk=project.pk)
        layers = [*visible_layers(fresh, set(Right), {name}), *year_layers(fresh, None, {name})]
        return next(each for each in layers if each.name == name)

    return named


def far_view(layer, metres=2):
    """As (band, row, column), with opacity last."""
    view = View(CRS, BOX, round(256 / metres), round(128 / metres))
    return drawing.draw(layer, CRS, view).transpose(2, 0, 1)


def means(ground, metres=2):
    step = round(metres / PIXEL)
    return ground.reshape(3, -1, step, ground.shape[2] // step, step).mean(axis=(2, 4))


def files_of(project):
    return {path: path.stat().st_ino for path in overviews.folder_of(project.pk).rglob("*_*")}


def finish_overviews():
    while jobs := list(Job.objects.filter(kind=Job.Kind.MOSAIC, state=Job.State.QUEUED)):
        finish_jobs(jobs)
    assert not Job.objects.filter(state=Job.State.FAILED)


def test_a_far_view_is_the_mean_of_the_ground_and_needs_no_sheet(row, lay, layer, project):
    lay(0, 1)
    finish_overviews()
    storage.discard_original(str(project.pk))
    storage.discard_derived(str(project.pk))
    for metres in (0.5, 2, 8):
        seen, expected = far_view(layer(), metres), means(GROUND, metres)
        covered = np.zeros(seen.shape[1:], bool)
        covered[: round(64 / metres)] = covered[:, : round(64 / metres)] = True
        assert np.array_equal(seen[3], 255 * covered)
        # Each halving rounds half up.
        assert np.abs(seen[:3] - expected)[:, covered].max() <= 0.5 * np.log2(metres / PIXEL)


def test_a_new_version_redraws_one_cell_of_each_level(row, lay, layer, project):
    finish_overviews()
    before = files_of(project)
    lay(3, 0, np.full((3, SIDE, SIDE), 77, np.uint8))
    finish_overviews()
    redrawn = [path.parent.name for path, inode in files_of(project).items() if before[path] != inode]
    assert sorted(map(int, redrawn)) == [-1, 0, 1, 2, 3]
    assert len(before) == 6
    seen = far_view(layer())
    assert (seen[:3, :32, 96:] == 77).all()
    assert np.abs(seen[:3, :32, :96] - means(GROUND)[:, :32, :96]).max() <= 1.5


def test_each_layer_shows_its_own_sheets_at_once(row, lay, layer, people, project):
    def covered(name):
        return [bool(each) for each in far_view(layer(name))[3, 16::32, 16::32].ravel()]

    second = projects.create_delivery(project, None, "Second")
    below = [lay(column, 1, to=second) for column in range(3)]
    for version in row:
        accept(version, people, "2024-05-01")
    assert covered("accepted") == covered("year-2024") == [True] * 4 + [False] * 4
    assert covered(f"delivery-{second.pk}") == [False] * 4 + [True] * 3 + [False]
    decisions.decide(row[1], people["agency"], "rejected", reason="Cloud")
    accept(below[2], people, "2025-05-01")
    assert covered("accepted") == [True, False, True, True, False, False, True, False]
    assert covered("year-2024") == [True, False, True, True] + [False] * 4
    SheetVersion.objects.filter(pk=below[2].pk).update(flown_from="2024-06-01")
    assert covered("year-2024") == covered("accepted")


def test_a_deep_delivery_is_drawn_again_when_its_stretch_widens(lay, layer):
    deep = texture(SIDE, SIDE).astype(np.uint16)
    for column in range(3):
        lay(column, 0, deep * 4 + column)
    before = far_view(layer())[:3, :32, :32].mean()
    lay(3, 0, deep * 16)
    assert far_view(layer())[:3, :32, :32].mean() < before / 3


def test_a_lone_clipped_pixel_stays_marked(row, lay, layer, delivery):
    pixels = texture(SIDE, SIDE)
    pixels[:, 200, 400] = 255
    lay(1, 1, pixels)
    seen = far_view(layer(f"delivery-{delivery.pk}-clipping"), 8)
    assert np.argwhere(seen[3]).tolist() == [[(SIDE + 200) // 64, (SIDE + 400) // 64]]


def test_in_another_crs_it_agrees_with_the_sheets(row, layer):
    view = View("EPSG:3857", transform_bounds(CRS, "EPSG:3857", *BOX), 100, 50)
    seen, direct = drawing.draw(layer(), CRS, view), render(layer().images(BOX), view)
    both = (seen[..., 3] > 0) & (direct[..., 3] > 0)
    assert both.sum() > 0.95 * (direct[..., 3] > 0).sum() > 2000
    assert np.abs(seen[both].astype(int) - direct[both]).mean() < 1


def test_the_queries_for_a_view_and_for_a_change_do_not_grow(row, lay, layer, delivery):
    def queries():
        finish_overviews()
        shown = layer()
        far_view(shown)
        with CaptureQueriesContext(connection) as viewing:
            far_view(shown)
        viewed = len(viewing)
        with CaptureQueriesContext(connection) as changing, transaction.atomic():
            stamps.note_change(delivery, row[0].sheet.versions.all())
        return viewed, len(changing)

    assert row[0].sheet  # loaded now
    few = queries()
    for column in range(4):
        lay(column, 1)
    assert queries() == few == (1, 7)  # begin, level, boxes, stamps, waiting jobs, a job, commit


def test_damaged_and_deleted_cells_are_drawn_again(row, layer, project):
    expected = far_view(layer())
    first, *others = sorted(files_of(project))
    first.unlink()
    for path in others:
        path.write_bytes(path.read_bytes()[:1000])
    assert np.array_equal(far_view(layer()), expected)


def test_long_work_is_refused_and_left_to_a_job(row, layer, client_of, delivery, monkeypatch):
    Job.objects.filter(kind=Job.Kind.MOSAIC).delete()
    monkeypatch.setattr(drawing, "PATIENCE_SECONDS", -1)
    tile = f"/maps/test/tiles/delivery-{delivery.pk}-infrared/native/12/2048/2048.png"
    assert b"being drawn" in client_of("reviewer").get(tile).content
    monkeypatch.setattr(updating, "TURN_SECONDS", -1)
    finish_jobs([Job.objects.get(kind=Job.Kind.MOSAIC)])
    monkeypatch.setattr(updating, "TURN_SECONDS", 1000)
    finish_overviews()
    assert client_of("reviewer").get(tile)["Content-Type"] == "image/png"


def test_a_much_larger_sheet_raises_the_lowest_level(row, deliver, layer, project):
    assert stamps.lowest_level_of(project.pk) == -1
    far_view(layer())
    deliver("large", np.full((3, 16, 256), 99, np.uint8), west=WEST, north=NORTH - 64, pixel=4)
    assert stamps.lowest_level_of(project.pk) == 4
    for metres in (2, 16):
        seen = far_view(layer(), metres)
        assert (seen[:3, round(64 / metres) :] == 99).all()
        assert np.abs(seen[:3] - means(GROUND, metres))[:, : round(64 / metres)].mean() < 4


def test_a_project_stored_without_overviews_gets_them(row, layer, project):
    stamped = set(MosaicCell.objects.values_list("level", "column", "row"))
    MosaicCell.objects.all().delete()
    assert overviews.overviews_of(layer()) is None
    stamps.catch_up(Project.objects.all())
    assert set(MosaicCell.objects.values_list("level", "column", "row")) == stamped
    assert overviews.overviews_of(layer()).lowest == -1
