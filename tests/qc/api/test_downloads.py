from contextlib import contextmanager

import numpy as np
import pytest
import rasterio
from affine import Affine
from rasterio.enums import ColorInterp
from rasterio.warp import reproject

from processing.deliveries.contents import gather
from qc import storage
from qc.models import Project, SheetVersion
from qc.operations import decisions, folders
from tests.imagery import NORTH, WEST, texture, write_sheet
from tests.qc.accepting import accept


@pytest.fixture
def get(project, client_of):
    Project.objects.update(client_downloads=True)
    return lambda path, name="client", **query: client_of(name).get(
        f"/api/v1/projects/{project.pk}/{path}", query
    )


@pytest.fixture
def cut(get):
    """A box in metres east and south of the first sheet's corner."""
    return lambda left, top, right, bottom, **more: get(
        "cutout/", west=WEST + left, north=NORTH - top, east=WEST + right, south=NORTH - bottom, **more
    )


@contextmanager
def opened(response):
    assert response.status_code == 200, response.content
    with rasterio.MemoryFile(response.getvalue()) as file, file.open() as dataset:
        yield dataset


def test_a_cutout_has_the_files_values_and_masks_all_else(deliver, people, cut, monkeypatch):
    monkeypatch.setattr("processing.cutouts.BLOCK_PX", 128)
    first, second = (texture(bands=4, seed=seed).astype(np.uint16) * 16 + 3 for seed in (1, 2))
    second[:, :, :40] = 0  # a collar, which lies over the first sheet and must not hide it
    accept(deliver("a", first), people)
    accept(deliver("b", second, west=WEST + 54, nodata=0), people)
    deliver("unaccepted", first[:, ::-1].copy(), north=NORTH - 64)

    with opened(cut(10.1, 20.1, 130, 69.9)) as dataset:
        assert (dataset.crs.to_epsg(), dataset.transform) == (
            2180,
            Affine(0.25, 0, WEST + 10, 0, -0.25, NORTH - 20),
        )
        assert (dataset.dtypes, dataset.descriptions) == (("uint16",) * 4, ("red", "green", "blue", "nir"))
        assert ColorInterp.alpha not in dataset.colorinterp
        assert "RESAMPLED_SHEETS" not in dataset.tags()
        expected = np.zeros((4, 200, 480), np.uint16)
        expected[:, :176, :432] = np.concatenate([first, second[:, :, 40:]], axis=2)[:, 80:, 40:]
        assert np.array_equal(dataset.read(), expected)
        assert np.array_equal(dataset.dataset_mask() > 0, expected[0] > 0)


def test_a_sheet_on_another_grid_gives_its_nearest_pixels_as_gdal_does(deliver, people, cut):
    turned = Affine(0.4, 0, WEST + 70.03, 0, -0.4, NORTH + 9.01) @ Affine.rotation(17)
    accept(deliver("turned", texture(seed=2), transform=turned), people)
    accept(deliver("fine", texture(seed=1)), people)
    with opened(cut(32, 0, 96, 64)) as dataset:
        expected = np.zeros((3, 256, 256), np.uint8)
        grids = {"src_transform": turned, "dst_transform": dataset.transform}
        reproject(texture(seed=2), expected, src_crs=dataset.crs, dst_crs=dataset.crs, **grids)
        expected[:, :, :128] = texture(seed=1)[:, :, 128:]
        assert (dataset.read() != expected).any(axis=0).sum() < 10  # centres on a pixel's very border
        assert dataset.tags()["RESAMPLED_SHEETS"] == "turned"


def test_a_cutout_of_a_year_and_what_is_refused(deliver, people, cut):
    accept(deliver("a", texture(seed=1)), people, "2020-05-01")
    accept(deliver("a", texture(seed=2)), people, "2023-05-01")
    accept(deliver("deep", texture().astype(np.uint16) * 16, west=WEST + 64), people)
    for year, seed in (({"year": 2020}, 1), ({}, 2)):
        with opened(cut(0, 0, 64, 64, **year)) as dataset:
            assert np.array_equal(dataset.read(), texture(seed=seed))
    refusals = {
        (0, 0, 1768, 1768): "50 million pixels",  # 7072 squared is the first square over it
        (0, 0, 5001, 1): "20000 on a side",
        (0, 70, 9, 79): "No accepted sheet",
        (9, 0, 0, 9): "West must be less",
        (0, 0, 70, 9): "a and deep differ in bands or bit depth",
    }
    for box, cause in refusals.items():
        assert cause in cut(*box).json()["detail"]


@pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")
def test_originals_with_sidecars_only_while_accepted_and_allowed(get, cut, delivery, people, tmp_path):
    image = write_sheet(tmp_path / "łąka 1.tif", crs=None, transform=None)
    world = image.with_suffix(".tfw")
    world.write_text(f"0.25\n0\n0\n-0.25\n{WEST + 0.125}\n{NORTH - 0.125}\n")
    folders.import_contents(delivery, None, gather([image, world], tmp_path))
    version = SheetVersion.objects.get()
    files = f"accepted-sheets/{version.pk}/files/"
    assert get(files + image.name).status_code == 404

    accept(version, people)
    assert get("accepted-sheets/").json()["features"][0]["properties"]["files"] == [image.name, world.name]
    assert [get(files + path.name).getvalue() for path in (image, world)] == [
        image.read_bytes(),
        world.read_bytes(),
    ]
    assert get(files + "other.tif").status_code == 404

    Project.objects.update(client_downloads=False)
    assert (get(files + image.name).status_code, cut(0, 0, 9, 9).status_code) == (403, 403)
    assert get(files + image.name, "reviewer").getvalue() == image.read_bytes()
    decisions.decide(version, people["agency"], "rejected", reason="Cloud")
    assert get(files + image.name, "reviewer").status_code == 404


def test_a_lost_original_is_named_to_those_who_inspect_it(deliver, client_of):
    sheet = deliver("a")
    storage.original_path(sheet.original_folder, sheet.file_name).unlink()
    answer = client_of("reviewer").get(f"/api/v1/sheet-versions/{sheet.pk}/original/")
    assert "a.tif is missing" in answer.json()["detail"]
