"""Files past a limit are refused by a process that has no room for their content."""

import json
import sqlite3
import struct
import subprocess
import sys
import zipfile
from contextlib import closing
from pathlib import Path

import openpyxl
import pytest

from processing.points.reading import read_points
from processing.vectors import limits
from tests.processing.vectors.writing import FORMATS, members, pack, write_gis

PROBE = """
import json, resource, sys
from pathlib import Path
from processing.errors import InputError
from processing.points.reading import read_points

folder = Path(sys.argv[1])
for path in folder.glob("small.*"):
    read_points(path)
size = next(int(line.split()[1]) for line in open("/proc/self/status") if line.startswith("VmSize"))
room = size * 1024 + 128 * 1024**2
resource.setrlimit(resource.RLIMIT_AS, (room, room))
results = {}
for path in folder.iterdir():
    try:
        outcome = f"read {len(read_points(path).points)}"
    except (InputError, MemoryError) as error:
        outcome = str(error)
    results[path.name] = outcome
print(json.dumps(results))
"""
POINT = "POINT (500000 300000)"
TOO_MANY = 200_001
SHEET = "xl/worksheets/sheet1.xml"
MEGABYTE = 1024**2


def inflating(path, parts, name):
    """With a last member of 201 MB."""
    pack(path, {other: content for other, content in parts.items() if other != name})
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open(name, "w") as member,
    ):
        member.writelines([b" " * MEGABYTE] * 201)
    return path.read_bytes()


def understated(content):
    """APPNOTE 4.3.12: the unpacked size stands 24 bytes into a member's entry in the directory."""
    start = content.rindex(b"PK\1\2") + 24
    return content[:start] + struct.pack("<I", 1000) + content[start + 4 :]


def repeated_shapefile(parts):
    """Headers as in ESRI's description: 100 bytes with the length in words, and dBASE's with the count."""
    table = parts["small.dbf"].removesuffix(b"\x1a")
    start = int.from_bytes(table[8:10], "little")
    shapes = parts["small.shp"][100:] * TOO_MANY
    return {
        "a.dbf": table[:4] + struct.pack("<I", TOO_MANY) + table[8:start] + table[start:] * TOO_MANY,
        "a.shp": parts["small.shp"][:24]
        + struct.pack(">i", 50 + len(shapes) // 2)
        + parts["small.shp"][28:100]
        + shapes,
    }


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    (folder / "many.csv").write_text("id,e,n,h\n" + "P1,500000.25,300000.25,99.5\n" * 1_000_000)

    book = openpyxl.Workbook()
    book.active.append(["id", "e", "n"])
    book.active.append(["P1", 500000, 300000])
    book.save(folder / "small.xlsx")
    parts = members(folder / "small.xlsx")
    rows = b"<row><c><v>1</v></c></row>" * 250_000 + b"</sheetData>"
    pack(folder / "many.xlsx", {**parts, SHEET: parts[SHEET].replace(b"</sheetData>", rows)})
    (folder / "understated.xlsx").write_bytes(understated(inflating(folder / "heavy.xlsx", parts, SHEET)))

    parts = members(write_gis(folder / "small.shp.zip", [POINT], nr=["P1"]))
    pack(folder / "many.zip", repeated_shapefile(parts))
    (folder / "understated.zip").write_bytes(understated(inflating(folder / "heavy.zip", parts, "small.dbf")))

    document = json.loads(write_gis(folder / "small.geojson", [POINT], nr=["P1"]).read_text())
    features = ",".join([json.dumps(document["features"][0])] * TOO_MANY)
    (folder / "many.geojson").write_text(f'{{"type": "FeatureCollection", "features": [{features}]}}')

    write_gis(folder / "many.gpkg", [POINT], kind="Point", options={"SPATIAL_INDEX": "NO"}, nr=["P1"])
    with closing(sqlite3.connect(folder / "many.gpkg")) as database, database:
        database.execute(
            "WITH n(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < ?) "
            "INSERT INTO many (geom, nr) SELECT geom, i FROM n, many",
            [TOO_MANY],
        )
    command = [sys.executable, "-c", PROBE, folder]
    return json.loads(subprocess.check_output(command, cwd=Path(__file__).parents[3]))


@pytest.mark.parametrize(
    ("name", "outcome"),
    [
        ("small.xlsx", "read 1"),
        ("small.shp.zip", "read 1"),
        ("many.csv", "more than 200000 points"),
        ("many.xlsx", "more than 200000 points"),
        ("many.geojson", "more than 200000 features"),
        ("many.gpkg", "more than 200000 features"),
        ("many.zip", "more than 200000 features"),
        ("heavy.xlsx", "unpacks to more than 200 MB"),
        ("heavy.zip", "unpacks to more than 200 MB"),
        ("understated.xlsx", "damaged"),
        ("understated.zip", "damaged"),
    ],
)
def test_refused_under_a_memory_cap(outcomes, name, outcome):
    assert outcome in outcomes[name]


@pytest.mark.parametrize("ending", FORMATS)
def test_a_layer_at_the_limit_is_read(tmp_path, monkeypatch, ending):
    monkeypatch.setattr(limits, "MAX_FEATURES", 2)
    assert len(read_points(write_gis(tmp_path / f"a.{ending}", [POINT] * 2, nr=["A", "B"])).points) == 2
