"""The workbook, the CSV files and the GeoPackage. GDAL reads them back."""

import csv
import io
import math
from datetime import datetime
from zipfile import ZipFile

import numpy as np
import openpyxl
import pyogrio
import pytest
import shapely

from qc.documents import geopackage, tables, workbook
from qc.operations import points, projects
from qc.operations.sign_offs import sign_off
from tests.imagery import NORTH, WEST
from tests.qc.documents.surveying import (
    DELIVERY_RMSE_M,
    EAST_NAME,
    FORMULA,
    POINTS,
    SHEET_RMSE_M,
    made,
    survey,
)

LAYERS = ["sheets", "points", "residuals", "seams", "defects"]


def read(path, layer):
    options = {"HEADERS": "FORCE"} if path.suffix == ".xlsx" else {}
    about, _ids, shapes, columns = pyogrio.raw.read(path, layer=layer, **options)
    found = {name: column.tolist() for name, column in zip(about["fields"], columns, strict=True)}
    return found | ({} if shapes is None else {"shape": shapely.from_wkb(shapes).tolist()})


def csv_rows(path, name, delimiter=","):
    with ZipFile(path) as archive:
        text = archive.read(f"{name}.csv").decode()
    assert text.startswith("\ufeff")
    return list(csv.reader(io.StringIO(text[1:]), delimiter=delimiter))


def summary_of(book):
    return {key: value for _item, value, _unit, key in book.worksheets[0].values}


def check_workbook(path, api):
    stated = api("deliveries/{}/accuracy/")
    residuals = read(path, "Residuals")
    assert residuals["Point"] == list(POINTS)
    for header, key in (("Residual in easting [m]", "d_easting_m"), ("Residual [m]", "distance_m")):
        assert sorted(residuals[header]) == pytest.approx(sorted(each[key] for each in stated["residuals"]))
    sheets = read(path, "Sheets")
    assert (sheets["Sheet"], sheets["Decision"]) == ([EAST_NAME, "a"], ["Rejected", "Accepted"])
    assert sheets["RMSE [m]"] == pytest.approx([0.2, SHEET_RMSE_M])
    assert read(path, "Observations")["Seam offset [px]"] == pytest.approx([1])
    assert read(path, "Defects")["Description"] == [FORMULA]
    waivers = read(path, "Waivers")
    assert list(zip(waivers["Reason"], waivers["Who"], strict=True)) == [
        ("Urgent", "agency"),
        ("A\ufffdlake", "reviewer"),
        ("#N/A", "agency"),
    ]

    checks = read(path, "Checks")
    numbers = zip(checks["Sheet"], checks["Identifier"], checks["Value"], strict=True)
    found = {check: value for sheet, check, value in numbers if sheet == "a" and not math.isnan(value)}
    told = api(f"sheet-versions/{sheets['Identifier'][1]}/")
    told = told.get("properties", told)["checks"]
    assert found == pytest.approx({c["id"]: c["value"] for c in told if isinstance(c["value"], int | float)})

    book = openpyxl.load_workbook(path)
    summary = summary_of(book)
    assert (summary["state"], summary["rmse_m"]) == ("DRAFT", pytest.approx(stated["statistics"]["rmse_m"]))
    assert summary["flown_from"] is None
    assert isinstance(summary["gathered_at"], datetime)
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n", "d"}
    assert {sheet.freeze_panes for sheet in book} == {"B2"}
    assert book["Residuals"]["D2"].number_format == "0.000"


def check_csv(english, polish):
    assert csv_rows(english, "residuals")[3][:6] == ["'-C", "500030", "299950", "-0.6", "-0.8", "1"]
    assert csv_rows(polish, "residuals", ";")[3][:6] == ["'-C", "500030", "299950", "-0,6", "-0,8", "1"]
    defect = dict(zip(*csv_rows(english, "defects"), strict=True))
    assert (defect["Description"], defect["Kind"], defect["Draft"]) == (f"'{FORMULA}", "Smear", "Yes")
    assert csv_rows(polish, "defects", ";")[1][3] == "Rozmazanie"


def check_geopackage(path):
    assert list(pyogrio.list_layers(path)[:, 0]) == LAYERS
    assert {pyogrio.read_info(path, layer=layer)["crs"] for layer in LAYERS} == {"EPSG:2180"}
    sheets, surveyed, residuals, seams, defects = (read(path, layer) for layer in LAYERS)
    assert (sheets["status"], sheets["draft"]) == (["rejected", "accepted"], [True, True])
    assert sheets["shape"][1].bounds == (WEST, NORTH - 64, WEST + 64, NORTH)
    assert str(sheets["flown_from"][1]) == "2024-05-31"
    assert (surveyed["counts"], surveyed["exclusion"][-1]) == ([True] * 4 + [False], "#N/A")
    assert np.sqrt(np.mean(np.square(residuals["distance_m"]))) == pytest.approx(DELIVERY_RMSE_M)
    line = shapely.get_coordinates(residuals["shape"][0]).ravel()
    assert line == pytest.approx([WEST + 10, NORTH - 10, WEST + 10.3, NORTH - 9.6], abs=1e-6)
    assert (seams["length_m"], seams["max_offset_m"]) == (pytest.approx([64]), pytest.approx([0.25]))
    assert (defects["kind"], defects["shape"]) == (["smear"], [shapely.Point(WEST + 70, NORTH - 20)])


def test_each_format_gives_the_figures_of_the_api(project, delivery, deliver, people, client_of, tmp_path):
    survey(project, deliver, people)
    client = client_of("agency")
    path = made(workbook, delivery, tmp_path / "a.xlsx")
    check_workbook(path, lambda route: client.get(f"/api/v1/{route.format(delivery.pk)}").json())
    check_csv(*(made(tables, delivery, tmp_path / f"{each}.zip", language=each) for each in ("en", "pl")))
    check_geopackage(made(geopackage, delivery, tmp_path / "a.gpkg", language="pl"))


def test_a_reader_gets_only_their_points_and_signed_files_repeat(
    project, delivery, deliver, people, tmp_path
):
    survey(project, deliver, people)
    sign_off(delivery, people["agency"], waiver="Few points")
    blind = made(geopackage, delivery, tmp_path / "blind.gpkg", people["reviewer"])
    surveyed = read(blind, "points")
    assert (set(surveyed["shape"]), set(surveyed["hidden"]), set(surveyed["draft"])) == (
        {None},
        {True},
        {False},
    )
    assert np.isnan(surveyed["easting"]).all()
    assert read(blind, "residuals")["name"] == []

    withheld = made(tables, delivery, tmp_path / "contractor.zip", people["contractor"])
    assert [len(csv_rows(withheld, name)) for name in ("points", "residuals", "marks")] == [1, 1, 1]
    assert [row[4] for row in csv_rows(withheld, "waivers")[1:]] == ["Few points", "Urgent", "A\ufffdlake"]

    for maker in (geopackage, tables, workbook):
        first = made(maker, delivery, tmp_path / "a.xlsx").read_bytes()
        assert made(maker, delivery, tmp_path / "a.xlsx").read_bytes() == first
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert (summary_of(book)["state"], summary_of(book)["signed_at"]) == ("Final", book.properties.modified)
    with ZipFile(tmp_path / "a.xlsx") as archive:
        assert {entry.date_time[0] for entry in archive.infolist()} == {1980}


def test_an_empty_delivery_has_every_layer_and_worksheet(delivery, tmp_path):
    path = made(geopackage, delivery, tmp_path / "a.gpkg")
    assert [pyogrio.read_info(path, layer=layer)["features"] for layer in LAYERS] == [0] * 5
    book = openpyxl.load_workbook(made(workbook, delivery, tmp_path / "a.xlsx"))
    assert (len(book.worksheets), summary_of(book)["n"], summary_of(book)["rmse_m"]) == (10, 0, None)


@pytest.mark.parametrize(
    ("crs", "west", "north", "pixel", "unit", "height_m"),
    [("EPSG:2263", 1e6, 2e5, 1.0, "ftUS", 30.48006), ("EPSG:4326", 19.0, 52.0, 4e-6, "°", 100)],
)
def test_coordinates_are_in_the_projects_unit(
    crs, west, north, pixel, unit, height_m, deliver, people, tmp_path
):
    project = projects.create_project(people["agency"], "Abroad", crs)
    delivery = project.deliveries.get()
    sheet = deliver("a", to=delivery, crs=crs, west=west, north=north, pixel=pixel)
    point = points.add_point(
        project, people["agency"], "p", west + 50 * pixel, north - 50 * pixel, height=100
    )
    measured = point.easting + 2 * pixel, point.northing - pixel
    points.measure_point(point, sheet, people["agency"], *measured)
    path = made(geopackage, delivery, tmp_path / "a.gpkg")
    assert pyogrio.read_info(path, layer="residuals")["crs"] == crs
    assert read(path, "residuals")["shape"][0].coords[1] == pytest.approx(measured, rel=0, abs=pixel / 1000)
    assert read(path, "points")["height_m"] == pytest.approx([height_m])
    assert csv_rows(made(tables, delivery, tmp_path / "a.zip"), "points")[0][1] == f"Easting [{unit}]"
