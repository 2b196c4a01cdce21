import pyogrio
import pytest
import shapely
from pyproj import CRS

from processing.crs import canonical
from processing.vectors.geopackage_writing import Table, write_geopackage


@pytest.mark.parametrize("crs", ["EPSG:4326", "+proj=tmerc +lon_0=19.5 +x_0=1234 +ellps=GRS80 +units=ft"])
def test_gdal_reads_the_system_and_the_place(crs, tmp_path):
    path, place = tmp_path / "a.gpkg", shapely.Point(19.25, 52.5)
    write_geopackage(
        path, canonical(crs), [Table("marks", "POINT", {"name": "TEXT"}, [(place, {"name": "a"})])]
    )
    meta, _ids, [shape], _columns = pyogrio.raw.read(path)
    assert CRS(meta["crs"]).equals(CRS(crs))
    assert shapely.from_wkb(shape) == place
