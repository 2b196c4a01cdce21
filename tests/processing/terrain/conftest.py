import tempfile
from pathlib import Path

import pytest
import shapely

from processing.terrain.checking import TerrainInput, check_terrain
from tests.imagery import NORTH, WEST
from tests.processing.rules.orders import order

SHEET = shapely.box(WEST, NORTH - 64, WEST + 64, NORTH)


@pytest.fixture
def check(tmp_path):
    """At 1:2000, so that the margin is 40 m."""

    def run(*paths, sheets=(SHEET,), crs="EPSG:2180", **given):
        scratch = Path(tempfile.mkdtemp(dir=tmp_path))
        return check_terrain(TerrainInput(paths, **given), sheets, order(scale=2000, crs=crs), scratch)

    return run
