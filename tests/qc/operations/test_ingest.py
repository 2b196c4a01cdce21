import hashlib

import numpy as np
import pytest

from processing.deliveries.contents import Contents, gather
from processing.errors import InputError
from processing.messages import Message
from processing.rasters.discovery import find_images
from processing.rules.order import Order
from processing.sheets.checking import check_files
from qc import storage
from qc.models import Job, Seam, SheetVersion
from qc.operations import folders, looking, projects, seams
from tests.imagery import NORTH, WEST, shared, texture, write_sheet
from tests.qc.results import check_of, finish_all, said


def import_folder(delivery, folder):
    return folders.import_contents(delivery, None, gather([folder], folder))


def test_the_original_is_kept_byte_for_byte(deliver, tmp_path):
    version = deliver("Łódź 1", compress="lzw")
    sent = (tmp_path / "Łódź 1.tif").read_bytes()
    assert storage.original_path(version.original_folder, version.file_name).read_bytes() == sent
    assert version.sha256 == hashlib.sha256(sent).hexdigest()


def test_a_bad_file_is_named_with_its_cause_and_the_rest_goes_on(delivery, tmp_path):
    folder = tmp_path / "in"
    folder.mkdir()
    whole = write_sheet(folder / "d good.tif").read_bytes()
    (folder / "a cut.tif").write_bytes(whole[: len(whole) // 2])
    (folder / "b empty.tif").touch()
    (folder / "c text.tif").write_text("not an image")
    cut, empty, text, good = (
        job.error and str(Message.from_json(job.error)) for job in import_folder(delivery, folder)
    )
    assert cut.startswith("a cut.tif is truncated or corrupt")
    assert empty == "b empty.tif is empty."
    assert text.startswith("c text.tif is not an image")
    assert good is None
    assert list(SheetVersion.objects.values_list("file_name", flat=True)) == ["d good.tif"]


def test_two_files_of_one_name_do_not_replace_each_other(delivery, tmp_path):
    for seed, folder in enumerate(("rgb", "cir")):
        (tmp_path / "in" / folder).mkdir(parents=True)
        write_sheet(tmp_path / "in" / folder / "a.tif", texture(seed=seed))
    first, second = import_folder(delivery, tmp_path / "in")
    assert first.error is None
    assert "same sheet name" in str(Message.from_json(second.error))


def test_the_same_file_again_changes_nothing(deliver, settings):
    assert deliver("a") == deliver("a")
    assert SheetVersion.objects.count() == 1
    assert len(list((settings.ORTHOQC_HOME / "originals").rglob("*.tif"))) == 1


def test_one_name_in_two_spellings_does_not_replace_itself(delivery, tmp_path):
    for seed, name in enumerate(["G\u00f3ra", "Go\u0301ra"]):
        folder = tmp_path / "in" / str(seed)
        folder.mkdir(parents=True)
        write_sheet(folder / f"{name}.tif", texture(seed=seed))
    _first, second = import_folder(delivery, tmp_path / "in")
    assert "has the same sheet name" in str(Message.from_json(second.error))
    assert SheetVersion.objects.count() == 1


def test_another_file_of_that_name_is_a_new_version_with_new_seams(deliver):
    old, neighbour = deliver("a"), deliver("b", west=WEST + 64)
    new = deliver("a", texture(seed=1))
    old.refresh_from_db()
    assert (old.current, old.replaced, new.number) == (False, True, 2)
    assert list(Seam.objects.live().values_list("first", "second")) == [(neighbour.pk, new.pk)]


def test_a_sheet_in_another_crs_is_placed_and_fails_that_check(deliver):
    version = deliver("utm", west=400_000, north=5_800_000, crs="EPSG:32634")
    assert check_of(version, "file.crs").verdict == "fail"
    assert "is in EPSG:32634, and EPSG:2180 is ordered" in said(Job.objects.get(kind="sheet"))
    longitude, latitude = version.geometry.centroid.coords
    assert (longitude, latitude) == pytest.approx((19.533, 52.341), abs=0.002)


def test_the_bit_depth_is_one_for_the_project_whatever_the_order_of_sheets(deliver, project):
    dark = deliver("dark", texture().astype(np.uint16) * 7)
    spread_at_11_bits = check_of(dark, "photometry.spread").value
    deliver("bright", texture().astype(np.uint16) * 16, west=WEST + 64)
    project.refresh_from_db()
    assert project.proposed_bit_depth == 12
    assert check_of(dark, "photometry.spread").value == pytest.approx(spread_at_11_bits / 2)


def test_the_portal_gets_the_numbers_that_the_contractor_gets(people):
    images = find_images(sorted(shared("naip-urban").glob("*2020*")))
    project = projects.create_project(None, "Real", "EPSG:26911", scale=5000)
    folders.import_contents(project.deliveries.get(), None, Contents(images))
    offline = check_files(images, Order(project.order.profile, 5000, "EPSG:26911"), lambda done: None)
    for sheet in offline.sheets:
        stored = SheetVersion.objects.get(file_name=sheet.file).checks
        assert {check.id: check for check in stored} == {check.id: check for check in sheet.checks}
    # Crops 58, 59 and 64 abut in an L, and so do 70, 77 and 78.
    edges = {
        (seam.first.sheet.name[-2:], seam.second.sheet.name[-2:], seam.kind) for seam in Seam.objects.all()
    }
    assert edges == {("58", "59", "butt"), ("59", "64", "butt"), ("70", "78", "butt"), ("77", "78", "butt")}


def test_one_picture_under_two_names_is_reported_on_both_until_one_is_corrected(deliver):
    first = deliver("a", texture())
    copy = deliver("b", texture(), west=WEST + 64, compress="lzw")
    assert str(check_of(first, "file.duplicate").note).endswith("as b.tif.")
    assert str(check_of(copy, "file.duplicate").note).endswith("as a.tif.")
    deliver("b", texture(seed=1), west=WEST + 64)
    assert "file.duplicate" not in [check.id for check in SheetVersion.objects.get(pk=first.pk).checks]


def test_saying_what_the_bands_are_measures_again_and_keeps_the_review(deliver, project, people):
    pixels = texture(bands=4)
    pixels[3, :, :128] = 0
    version = deliver("a", pixels)
    deliver("b", west=WEST - 64)
    deliver("c", west=WEST + 64)
    joint = (WEST + 64, NORTH - 9)
    seams.observe_seam(Seam.objects.last(), people["reviewer"], joint, joint)
    assert (version.record.header.bands[-1], version.record.valid_pixels) == ("nir", 256 * 256)
    looking.record_views(version, people["reviewer"], [(WEST, NORTH - 64, WEST + 40, NORTH)])

    projects.change_project(project, None, band_layout=["blue", "green", "red", "alpha"])
    finish_all()
    version = SheetVersion.objects.get(pk=version.pk)
    assert version.histograms["blue"] == np.bincount(pixels[0, :, 128:].ravel()).tolist()
    assert version.footprint.bounds == (WEST + 32, NORTH - 64, WEST + 64, NORTH)
    assert version.seen_share == 8 / 32
    assert [(str(seam.second.sheet), seam.observations.count()) for seam in Seam.objects.all()] == [("c", 1)]


def test_a_file_left_in_place_is_not_copied_and_never_passes_for_another(delivery, tmp_path):
    def register(path):
        [job] = folders.import_contents(delivery, None, gather([path], tmp_path), in_place=True)
        assert job.error is None
        version = SheetVersion.objects.get()
        return lambda: storage.unchanged_original(version.original_folder, version.file_name)

    (tmp_path / "new").mkdir()
    path = write_sheet(tmp_path / "a.tif")
    original = register(path)
    assert original().resolve() == path
    moved = path.rename(tmp_path / "new" / "a.tif")
    with pytest.raises(InputError, match="moved or changed"):
        original()
    assert register(moved)().resolve() == moved
    write_sheet(moved, texture(seed=1))
    with pytest.raises(InputError, match="moved or changed"):
        original()
