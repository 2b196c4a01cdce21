"""Tiles over HTTP, beside rio-tiler, MapServer and a bare MapProxy."""

import math
import random
import re
import subprocess
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import partial
from io import BytesIO
from pathlib import Path

import numpy as np
import rasterio
from morecantile import tms
from PIL import Image
from rasterio.warp import transform_bounds
from rio_tiler.io import Reader

from benchmarks.speed.bench import Bench
from benchmarks.speed.fetching import Client, get_map
from benchmarks.speed.figures import Row, in_turns, seconds_for
from benchmarks.speed.ingest import COG
from benchmarks.speed.map_servers import bare_mapproxy, mapserver
from benchmarks.speed.product import Portal, import_sheets, serving
from benchmarks.speed.sheets import CRS, LAYOUTS, NORTH, PIXEL_M, TITLES, USUAL, WEST

Tile = tuple[int, int, int]  # column, row, zoom
Draw = Callable[[Tile], bytes]

MERCATOR = tms.get("WebMercatorQuad")
ZOOMS = (17, 18, 19)  # 0.73 to 0.18 m at the sheet's latitude
NATIVE_LEVELS = (0, 1, 2)
TILES_PER_ZOOM = 20  # in one run
JPEG_QUALITY = 90  # ours
# Between two honest pictures of one place, in levels. A blank or misplaced one differs by tens.
MOST_DIFFERENCE = 8
WARMING_ROUNDS = 4
LOAD = ["wrk", "--threads=1", "--connections=8", "--duration=2s"]


def rows(bench: Bench) -> Iterator[Row]:
    with bench.folder() as folder:
        cog, home = folder / "cog.tif", folder / "home"
        subprocess.run(["gdal_translate", "-q", *COG, bench.sheet("strips"), cog], check=True)
        served = {layout: import_sheets(home, bench.sheet(layout), project=layout) for layout in LAYOUTS}
        with serving(home) as portal, closing(Client.of(portal)) as client:
            _warm_every_thread(portal, client, served["strips"])
            for layout, service in served.items():
                yield from _mercator_rows(bench.runs, TITLES[layout], client, service, cog)
                # A new one each time, or it would remember the blocks of these very tiles.
                with mapserver(folder, cog) as peer, closing(Client(peer)) as theirs:
                    yield _native_row(bench.runs, TITLES[layout], client, service, theirs)
            yield _cached_row(bench.runs, portal, client, served["strips"], folder, cog)


def _warm_every_thread(portal: Portal, client: Client, service: dict[str, str]) -> None:
    """Each opens the database and the projections once. The sheet's corner is in no tile that is timed."""
    corner = transform_bounds(CRS, "EPSG:3857", WEST, NORTH - 8, WEST + 8, NORTH)
    for _time in range(WARMING_ROUNDS):
        _per_second(
            portal.url + get_map(service["wms"], service["layer"], "EPSG:3857", corner), client.cookie
        )


def _mercator_rows(runs: int, title: str, client: Client, service: dict[str, str], cog: Path) -> list[Row]:
    def by_xyz(tile: Tile) -> bytes:
        return client.get(_xyz(service, tile))

    def by_wms(tile: Tile) -> bytes:
        return client.get(get_map(service["wms"], service["layer"], "EPSG:3857", MERCATOR.xy_bounds(*tile)))

    def by_peer(tile: Tile) -> bytes:
        with Reader(str(cog)) as reader:
            picture: bytes = reader.tile(*tile).render(img_format="JPEG", quality=JPEG_QUALITY)
            return picture

    hands = _dealt([_tiles_inside(cog, zoom) for zoom in ZOOMS], 2 * (runs + 1) + 1)
    for draw in (by_xyz, by_wms):
        _refuse_other_pictures(draw, by_peer, hands[-1])
    xyz, wms, peer = in_turns(
        runs, _timer(by_xyz, hands[::2]), _timer(by_wms, hands[1::2]), _timer(by_peer, hands[::2])
    )
    return [
        Row(f"New tile in EPSG:3857 by {way}, {title}", "ms", ours, "rio-tiler", peer, at_most=0.2)
        for way, ours in (("XYZ", xyz), ("WMS", wms))
    ]


def _native_row(runs: int, title: str, ours: Client, service: dict[str, str], theirs: Client) -> Row:
    def by(client: Client, path: str, layer: str, tile: Tile) -> bytes:
        # Off the files' own tiles, as a GIS asks.
        side = 256 * PIXEL_M * 2 ** tile[2]
        west, north = WEST + (tile[0] + 0.25) * side, NORTH - (tile[1] + 0.25) * side
        return client.get(get_map(path, layer, CRS, (west, north - side, west + side, north)))

    def tiles_of(level: int) -> list[Tile]:
        columns, lines = (math.floor(side / (256 << level) - 0.25) for side in USUAL)
        return [(column, row, level) for column in range(columns) for row in range(lines)]

    draws = partial(by, ours, service["wms"], service["layer"]), partial(by, theirs, "/wms", "sheet")
    hands = _dealt(list(map(tiles_of, NATIVE_LEVELS)), runs + 2)
    _refuse_other_pictures(*draws, hands[-1])
    timings = in_turns(runs, *(_timer(draw, hands) for draw in draws))
    return Row(f"New tile in the sheet's CRS, {title}", "ms", timings[0], "MapServer", timings[1], at_most=1)


def _cached_row(
    runs: int, portal: Portal, client: Client, service: dict[str, str], folder: Path, cog: Path
) -> Row:
    column, row, zoom = tile = _tiles_inside(cog, ZOOMS[-1])[0]
    path = _xyz(service, tile)
    with bare_mapproxy(folder, {f"{zoom}/{column}/{row}": client.get(path)}) as peer:
        ours = partial(_per_second, portal.url + path, client.cookie)
        theirs = partial(_per_second, f"{peer}/tiles/sheet/webmercator/{zoom}/{column}/{row}.jpeg", "")
        rates = in_turns(runs, ours, theirs)
    return Row("Cached tiles, logged in", "a second", rates[0], "bare MapProxy", rates[1], at_least=0.8)


def _xyz(service: dict[str, str], tile: Tile) -> str:
    template = service["xyz"].removesuffix("png") + "jpeg"
    return template.format(layer=service["layer"], x=tile[0], y=tile[1], z=tile[2])


def _tiles_inside(cog: Path, zoom: int) -> list[Tile]:
    with rasterio.open(cog) as dataset:
        bounds = transform_bounds(CRS, "EPSG:4326", *dataset.bounds)
    tiles = [(tile.x, tile.y, tile.z) for tile in MERCATOR.tiles(*bounds, [zoom])]
    columns, lines = ({tile[axis] for tile in tiles} for axis in (0, 1))
    return [t for t in tiles if min(columns) < t[0] < max(columns) and min(lines) < t[1] < max(lines)]


def _dealt(by_zoom: Sequence[list[Tile]], count: int) -> list[list[Tile]]:
    """Hands of scattered tiles from every zoom. No tile is dealt twice, so none comes from a cache."""
    for tiles in by_zoom:
        random.Random(0).shuffle(tiles)
    return [[t for tiles in by_zoom for t in tiles[hand::count][:TILES_PER_ZOOM]] for hand in range(count)]


def _timer(draw: Draw, hands: Sequence[list[Tile]]) -> Callable[[], float]:
    """Each call gives the mean milliseconds for a tile of the next hand."""
    waiting = iter(hands)

    def milliseconds() -> float:
        hand = next(waiting)
        return 1000 * seconds_for(lambda: list(map(draw, hand))) / len(hand)

    return milliseconds


def _refuse_other_pictures(ours: Draw, theirs: Draw, tiles: list[Tile]) -> None:
    for tile in tiles:
        first, second = (np.asarray(Image.open(BytesIO(draw(tile))), float) for draw in (ours, theirs))
        if np.abs(first - second).mean() > MOST_DIFFERENCE:
            raise RuntimeError(f"Tile {tile} is not the picture that the peer draws")


def _per_second(url: str, cookie: str) -> float:
    report = subprocess.check_output([*LOAD, f"--header=Cookie: {cookie}", url], text=True)
    rate = re.search(r"Requests/sec: +(\S+)", report)
    if "Non-2xx" in report or not rate:
        raise RuntimeError(report)
    return float(rate[1])
