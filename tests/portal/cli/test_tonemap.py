import json
import resource
import signal

import numpy as np
import pytest
import rasterio
from affine import Affine
from rasterio.control import GroundControlPoint
from rasterio.enums import ColorInterp

from portal.cli.main import main
from processing.rasters.discovery import find_images
from processing.rasters.header import read_header
from processing.tone.curve import table_from
from tests.imagery import shared, write_sheet
from tests.processing.tone.pictures import deep

pytestmark = pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """The JSON, or for unusable input the error."""
    monkeypatch.chdir(tmp_path)

    def command(*arguments):
        status = main([*map(str, arguments), "--json"])
        printed = capsys.readouterr()
        return printed.err if status == 2 else json.loads(printed.out)

    return command


def header_of(path):
    return read_header(find_images([path])[0])[0]


def read(path):
    with rasterio.open(path) as dataset:
        return dataset.read(), dataset.dataset_mask()


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_folder_gets_one_curve_whatever_its_files_are_called_and_passes_the_check(run, tmp_path):
    sheets = [deep(11), deep(12, seed=1)]
    for folder, names in (("in", ["a.tif", "sub/b.tif"]), ("renamed", ["z.tif", "y.tif"])):
        (tmp_path / folder / "sub").mkdir(parents=True)
        for name, pixels in zip(names, sheets, strict=True):
            write_sheet(tmp_path / folder / name, pixels)
    found = run("tonemap", "in", "out")
    assert found["curve"] == run("tonemap", "renamed", "again")["curve"]
    assert [each["candidate"] for each in found["intervals"]][1::8] == ["log", "power-1.4"]
    for file, pixels in zip(found["files"], sheets, strict=True):
        assert np.array_equal(read(file["output"])[0], table_from(found["curve"])[pixels])
    for sheet in run("check", "out")["sheets"]:
        verdicts = {check["id"]: check["verdict"] for check in sheet["checks"]}
        for check in ("photometry.clipping", "photometry.gaps", "photometry.spikes", "file.format"):
            assert verdicts[check] == "pass"


@pytest.mark.parametrize(
    ("bands", "options"),
    [
        (1, {"crs": None}),
        (3, {"transform": Affine(0.2, 0.1, 500_000, 0.1, -0.2, 300_000), "nbits": 12}),
        (3, {"transform": Affine(0.5, 0, 500_000, 0, 0.5, 300_000), "crs": "EPSG:2180+9651"}),
        (4, {"photometric": "rgb", "alpha": "yes"}),  # infrared that is tagged as alpha
        (4, {"crs": "+proj=tmerc +lon_0=20.3 +ellps=GRS80 +units=us-ft"}),
    ],
)
def test_place_and_bands_are_kept(run, tmp_path, bands, options):
    source = write_sheet(tmp_path / "a.tif", deep(bands=bands), **options)
    run("tonemap", source, "b.tif")
    with rasterio.open(source) as before, rasterio.open("b.tif") as after:
        assert (after.crs, after.transform, after.shape) == (before.crs, before.transform, before.shape)
        assert after.dtypes == ("uint8",) * bands
        assert after.dataset_mask().all()
    assert header_of(tmp_path / "b.tif").bands == header_of(source).bands


def test_sidecars_and_the_band_layout_go_into_the_file(run, tmp_path):
    write_sheet(tmp_path / "a.png", deep(), driver="PNG", crs=None, transform=None)
    (tmp_path / "a.pgw").write_text("0.5\n0\n0\n-0.5\n500000.25\n299999.75\n")
    (tmp_path / "a.prj").write_text(rasterio.CRS.from_epsg(2180).to_wkt())
    (tmp_path / "out").mkdir()
    run("tonemap", "a.png", "out", "--read-bands", "nir,red,green")
    header = header_of(tmp_path / "out/a.tif")
    assert (header.crs, header.coefficients) == ("EPSG:2180", (0.5, 0, 500_000, 0, -0.5, 300_000))
    assert header.bands == ("nir", "red", "green")


@pytest.mark.parametrize("points", [[], [GroundControlPoint(n, n * n, 500 + n, 400 - n) for n in range(3)]])
def test_a_raw_photo_is_reduced_with_its_control_points(run, tmp_path, points):
    place = {"gcps": points, "crs": "EPSG:2180"} if points else {}
    with rasterio.open(tmp_path / "a.tif", "w", "GTiff", 64, 64, 3, dtype="uint16", **place) as photo:
        photo.write(deep()[:, :64, :64])
    assert "no map grid" in run("tonemap", "a.tif", "b.tif")["files"][0]["notes"][-1]
    with rasterio.open("b.tif") as result:
        assert (result.transform.is_identity, result.gcps[1]) == (True, place.get("crs"))
        assert [(each.col, each.x) for each in result.gcps[0]] == [(each.col, each.x) for each in points]


def test_one_band_at_the_no_data_level_is_picture(run, tmp_path):
    pixels = deep()
    pixels[:, :, :20] = pixels[0, 60, 60] = 1234
    curve = run("tonemap", write_sheet(tmp_path / "a.tif", pixels, nodata=1234), "b.tif")["curve"]
    assert np.array_equal(read("b.tif")[0][:, :, 20:], table_from(curve)[pixels[:, :, 20:]])


@pytest.mark.parametrize(
    ("nodata", "dark", "bright", "becomes"),
    [
        (0, 1, 4095, 0),
        (4095, 0, 4094, 255),
        (65535, 1, 4095, 0),
        (65535, 0, 4094, 255),
        (9999, 0, 4095, None),
    ],
)
def test_no_data_stays_and_no_valid_pixel_joins_it(run, tmp_path, nodata, dark, bright, becomes):
    pixels = deep()
    pixels[:, :, :20] = pixels[:, 60, 60] = nodata
    pixels[:, 70, 70], pixels[:, 80, 80] = dark, bright
    source = write_sheet(tmp_path / "a.tif", pixels, nodata=nodata)
    run("tonemap", source, "b.tif")
    assert np.array_equal(read("b.tif")[1], read(source)[1])
    assert header_of(tmp_path / "b.tif").nodata == becomes
    assert np.array_equal(
        (read("b.tif")[0] == becomes).any(axis=0), (pixels[0] == nodata) & (becomes is not None)
    )
    before, after = run("check", source, "b.tif")["sheets"]
    assert abs(before["valid_pixels"] - after["valid_pixels"]) <= 1  # the speck


@pytest.mark.parametrize("internal", [True, False])
def test_a_mask_is_kept_and_what_it_hides_is_ignored(run, tmp_path, internal):
    pixels, mask = deep(), np.full((128, 128), 255, np.uint8)
    pixels[:, 40:60, 40:60], mask[40:60, 40:60] = 50_000, 0
    path = write_sheet(tmp_path / "a.tif", pixels)
    with rasterio.Env(GDAL_TIFF_INTERNAL_MASK=internal), rasterio.open(path, "r+") as dataset:
        dataset.write_mask(mask)
    assert run("tonemap", "a.tif", "b.tif")["bits"] == 12
    assert np.array_equal(read("b.tif")[1], mask)


@pytest.mark.parametrize(("bands", "opaque"), [(1, 65535), (3, 255), (3, 4095), (4, 65535)])
def test_alpha_is_scaled_and_not_tone_mapped(run, tmp_path, bands, opaque):
    alpha = np.full((1, 128, 128), opaque, np.uint16)
    alpha[0, 0, :3] = 0, 1, opaque // 5
    with rasterio.open(
        write_sheet(tmp_path / "a.tif", np.vstack([deep(bands=bands), alpha])), "r+"
    ) as dataset:
        dataset.colorinterp = [*dataset.colorinterp[:-1], ColorInterp.alpha]
    run("tonemap", "a.tif", "b.tif")
    with rasterio.open("b.tif") as dataset:
        assert dataset.colorinterp[bands:] == (ColorInterp.alpha,)
        assert dataset.read(bands + 1)[0, :4].tolist() == [0, 1, 51, 255]


def test_fill_that_compression_has_rippled_stays_fill(run, tmp_path):
    pixels = deep(height=256, width=256) + 500
    pixels[:, :, :100] = 0
    write_sheet(tmp_path / "a.jp2", pixels, driver="JP2OpenJPEG", quality=40)
    run("tonemap", "a.jp2", "b.tif")
    before, after = run("check", "a.jp2", "b.tif")["sheets"]
    assert after["valid_pixels"] == pytest.approx(before["valid_pixels"], rel=0.01)
    assert before["fill_share"] > 0.3


def test_8_bits_are_refused_alone_and_copied_among_deep_sheets(run, tmp_path):
    (tmp_path / "in").mkdir()
    plain = write_sheet(tmp_path / "in/a.tif")
    assert "8 bits already" in run("tonemap", plain, "b.tif")
    write_sheet(tmp_path / "in/b.tif", deep())
    write_sheet(tmp_path / "in/empty.tif", deep() * 0, nodata=0)
    for _again in range(2):
        assert [file["reduced"] for file in run("tonemap", "in", "out")["files"]] == [False, True, True]
    assert (tmp_path / "out/a.tif").read_bytes() == plain.read_bytes()
    assert not read("out/empty.tif")[1].any()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("in/a.tif in/a.tif --overwrite", "never overwritten"),
        ("in/a.tif link.tif --overwrite", "never overwritten"),
        ("in/a.tif in", "never overwritten"),
        ("in in/out", "within the input"),
        ("in other.tif", "need a folder"),
        ("in/a.tif other.tif", "--overwrite"),
        ("in/a.tif b.jpg", "end in .tif"),
        ("in out", "would both become"),
        ("cut out", "truncated"),
        ("empty.tif b.tif", "no picture"),
        ("missing.tif b.tif", "does not exist"),
        ("in/a.tif b.tif --method linear --gamma 2", "--method gamma"),
    ],
)
def test_a_refusal_names_its_cause_and_changes_no_file(run, tmp_path, arguments, cause):
    for name in ("in/a.tif", "in/a.png", "other.tif", "cut/a.tif"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        write_sheet(tmp_path / name, deep(height=64, width=64))
    (tmp_path / "link.tif").symlink_to("in/a.tif")
    (tmp_path / "cut/b.tif").write_bytes((tmp_path / "other.tif").read_bytes()[:9000])
    write_sheet(tmp_path / "empty.tif", np.zeros((1, 8, 8), np.uint16), nodata=0)
    before = files_in(tmp_path)
    assert cause in run("tonemap", *arguments.split())
    assert files_in(tmp_path) == before


def test_a_write_that_fails_leaves_the_earlier_result(run, tmp_path):
    write_sheet(tmp_path / "a.tif", deep())
    run("tonemap", "a.tif", "b.tif", "--method", "linear")
    before, limits = files_in(tmp_path), resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, limits[1]))
    try:
        error = run("tonemap", "a.tif", "b.tif")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)
    assert "could not be written" in error
    assert files_in(tmp_path) == before


def test_the_table_names_each_intervals_choice_and_gamma_brightens(run, tmp_path, capsys):
    write_sheet(tmp_path / "a.tif", deep())
    assert main(["tonemap", "a.tif", "b.tif"]) == 0
    assert capsys.readouterr().out.count("power-1.4") >= 5
    means = []
    for flags in (["--method", "linear"], ["--method", "gamma"], ["--gamma", "3"]):
        run("tonemap", "a.tif", "b.tif", *flags)
        means.append(read("b.tif")[0].mean())
    assert (np.diff(means) > 10).all()


@pytest.mark.parametrize("name", ["rgb_12bit.tif", "RGBA.uint16.tif"])
def test_real_files_keep_their_place_bands_valid_pixels_and_clipping(run, name):
    source = shared(f"formats/{name}")
    run("tonemap", source, "b.tif")
    before, after = run("check", source, "b.tif")["sheets"]
    for key in ("crs", "bounds", "bands", "valid_pixels"):
        assert after[key] == before[key]
    for band in before["bands"]:
        for end in ("clipped_low", "clipped_high"):
            assert after["photometry"][band][end] == before["photometry"][band][end]
