"""Derived files are deleted, and come back as they were."""

import shutil

import numpy as np
import pytest
import rasterio

from processing.deliveries.contents import gather
from processing.errors import InputError
from processing.rendering.mosaic import View, render
from qc import storage
from qc.derived.managing import delete_derived, rebuild_derived, sizes_of
from qc.derived.terrain import model_of
from qc.inspection.pictures import open_picture
from qc.layers import image_of
from qc.operations import folders
from qc.reference.files import receive_reference
from qc.terrain.importing import import_terrain
from tests.imagery import NORTH, WEST, texture, write_sheet
from tests.terrain import ascii_text, nodes, plane

BOX = WEST, NORTH - 64, WEST + 64, NORTH


def with_fill():
    pixels = texture()
    pixels[:, :, :100] = 0
    return pixels


def contents(folder):
    def read(path):
        if path.suffix == ".npy":
            return np.load(path).tobytes()
        with rasterio.open(path) as level:
            return level.read().tobytes()

    return {path: read(path) for pattern in ("level-*.tif", "mask.npy") for path in folder.rglob(pattern)}


@pytest.mark.parametrize("lost", ["", "mask.npy", "level-2.tif"])
def test_whoever_wants_a_deleted_file_gets_it(deliver, client_of, lost):
    sheet = deliver("a", with_fill())
    folder = storage.derived_path(sheet.derived_folder)
    before = contents(folder)
    for want in (
        lambda: client_of("agency").get(f"/maps/test/tiles/sheet-{sheet.pk}/native/13/4096/4096.png"),
        lambda: open_picture(sheet).close(),
    ):
        (folder / lost).unlink() if lost else shutil.rmtree(storage.derived_path(""))
        want()
        assert contents(folder) == before
    opacity = render([image_of(sheet)], View("EPSG:2180", BOX, 64, 64))[..., 3]
    assert np.array_equal(opacity.max(axis=0) > 0, np.arange(64) >= 25)


def test_a_project_is_emptied_and_rebuilt(deliver, delivery, project, tmp_path):
    sheet = deliver("a", with_fill())
    other = gather([write_sheet(tmp_path / "other.png", texture(seed=2), driver="PNG")], tmp_path).images
    folders.import_sources(delivery, None, other, tmp_path / "scratch")
    folders.import_sources(delivery, None, other, tmp_path / "scratch", receive=receive_reference)
    (tmp_path / "model.asc").write_text(ascii_text(plane(*nodes())))
    import_terrain(delivery, None, [tmp_path / "model.asc"])
    folders.settle(delivery)
    before, sizes = contents(storage.derived_path(str(project.pk))), sizes_of(project)
    heights = model_of(delivery).window(BOX, 8, 8)
    assert len({path.parent for path in before}) == 3
    assert sizes.originals_bytes > sheet.size_bytes

    delete_derived(project)
    assert (sizes_of(project).derived_bytes, sizes_of(project).originals_bytes) == (0, sizes.originals_bytes)
    assert rebuild_derived(project, lambda share: None) == []
    assert contents(storage.derived_path(str(project.pk))) == before
    assert sizes_of(project).derived_bytes == pytest.approx(sizes.derived_bytes, rel=0.01)
    assert np.array_equal(model_of(delivery).window(BOX, 8, 8), heights)


def test_nothing_is_derived_from_a_changed_original(deliver, project):
    changed, sound = deliver("a"), deliver("b", west=WEST + 64)
    delete_derived(project)
    write_sheet(storage.original_path(changed.original_folder, "a.tif"), texture(seed=9))
    with pytest.raises(InputError, match=r"a\.tif is missing, or is not the file that was stored"):
        image_of(changed)
    [error] = rebuild_derived(project, lambda share: None)
    assert "a.tif" in str(error)
    assert not contents(storage.derived_path(changed.derived_folder))
    assert contents(storage.derived_path(sound.derived_folder))
