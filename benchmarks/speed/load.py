"""A reviewer's RMSE and tiles, while the server is idle and while it ingests usual sheets."""

import random
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import median, quantiles

from benchmarks.speed import reviewing
from benchmarks.speed.bench import Bench
from benchmarks.speed.figures import Row, seconds_for
from benchmarks.speed.product import Portal, import_sheets, serving
from benchmarks.speed.sheets import CRS, NORTH, PIXEL_M, USUAL, WEST

SHEETS = [(1, 0), (0, 1), (1, 1)]  # around the one under review
LAYOUTS = ("deflate", "jpeg")  # the second is a redelivery, which is also compared with the first
TILE_PX, TILES_FOR_EACH_MARK = 256, 10
PAUSE_SECONDS = 0.2
IDLE_MARKS = 20


@dataclass
class Reviewer:
    """Moves a mark, waits for the RMSE, and looks at tiles that nobody has asked for yet."""

    portal: Portal
    point: int
    draw: random.Random
    rmse_ms: list[float] = field(default_factory=list)
    tile_ms: list[float] = field(default_factory=list)

    def work(self) -> None:
        easting = WEST + 100 + self.draw.uniform(-1, 1)
        self.rmse_ms.append(
            1000 * seconds_for(lambda: reviewing.measure(self.portal, self.point, 1, easting, NORTH - 100))
        )
        self.tile_ms += [1000 * seconds_for(self._tile) for _tile in range(TILES_FOR_EACH_MARK)]
        time.sleep(PAUSE_SECONDS)

    def _tile(self) -> None:
        column, row = (self.draw.randrange(side - TILE_PX) for side in USUAL)
        west, north, side = WEST + column * PIXEL_M, NORTH - row * PIXEL_M, TILE_PX * PIXEL_M
        query = (
            f"SERVICE=WMS&VERSION=1.1.1&REQUEST=GetMap&STYLES=&FORMAT=image/png&SRS={CRS}&LAYERS=sheet-1"
            f"&WIDTH={TILE_PX}&HEIGHT={TILE_PX}&BBOX={west},{north - side},{west + side},{north}"
        )
        answer = self.portal.session.get(f"{self.portal.url}/maps/bench/wms?{query}")
        if answer.headers["Content-Type"] != "image/png":
            raise RuntimeError(answer.text)


def rows(bench: Bench) -> Iterator[Row]:
    sheets = [bench.sheet(layout, *place) for layout in LAYOUTS for place in SHEETS]
    with bench.folder() as home:
        import_sheets(home, bench.sheet("deflate"))
        with serving(home) as portal:
            point, draw = reviewing.add_point(portal, "P1", WEST + 100, NORTH - 100), random.Random(0)
            warming, idle, busy = (Reviewer(portal, point, draw) for _state in range(3))
            warming.work()
            for _mark in range(IDLE_MARKS):
                idle.work()
            last = [reviewing.upload(portal, sheet) for sheet in sheets][-1]
            while _is_under_way(portal, last):
                busy.work()
    during = f"while {len(sheets)} sheets are ingested and inspected"
    yield Row("From a mark to its RMSE, idle", "ms", idle.rmse_ms, at_most=1000)
    yield Row(f"The same {during}", "ms", busy.rmse_ms, at_most=1000)
    yield Row(f"The slowest of those {len(busy.rmse_ms)}", "ms", [max(busy.rmse_ms)], at_most=1000)
    for name, figure in (("median", median), ("95th percentile", lambda times: quantiles(times, n=20)[-1])):
        yield Row(
            f"Uncached tile {during}, {name}", "ms", [figure(busy.tile_ms)], "Idle", [figure(idle.tile_ms)]
        )


def _is_under_way(portal: Portal, job: int) -> bool:
    state = reviewing.call(portal, "GET", f"jobs/{job}/")
    if state["error"]:
        raise RuntimeError(state["error"])
    return state["state"] != "done" or reviewing.is_inspecting(portal)
