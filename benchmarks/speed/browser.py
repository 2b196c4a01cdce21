"""What a reviewer waits for in Chromium, on a screen of 1920 x 1080."""

import random
from collections.abc import Iterator

from playwright.sync_api import Browser

from benchmarks.speed import reviewing
from benchmarks.speed.bench import Bench
from benchmarks.speed.chromium import chromium, ms_until_drawn, window
from benchmarks.speed.figures import Row, in_turns
from benchmarks.speed.product import Portal, import_sheets, serving
from benchmarks.speed.sheets import NORTH, PIXEL_M, USUAL, WEST

AIM_MS = 100
LOOKING_MS = 1500  # at one point, before the next is asked for


def rows(bench: Bench) -> Iterator[Row]:
    with bench.folder() as home:
        import_sheets(home, bench.sheet("deflate"))
        with serving(home) as portal, chromium() as browser:
            [opening] = in_turns(bench.runs, lambda: _open_sheet(browser, portal))
            yield Row("From a sheet's address to a full screen, in a new window", "ms", opening)
            draw = random.Random(0)
            for number in range(bench.runs + 2):
                east, south = (draw.uniform(0.1, 0.9) * side * PIXEL_M for side in USUAL)
                reviewing.add_point(portal, f"P{number}", WEST + east, NORTH - south)
            page = window(browser, portal)
            page.goto("/deliveries/1/points/?sheet=1")
            ms_until_drawn(page)

            def next_point() -> float:
                page.wait_for_timeout(LOOKING_MS)
                page.keyboard.press("n")
                return ms_until_drawn(page)

            [stepping] = in_turns(bench.runs, next_point)
            yield Row("From a key press to the next check point drawn", "ms", stepping, at_most=AIM_MS)


def _open_sheet(browser: Browser, portal: Portal) -> float:
    page = window(browser, portal)
    with page.context:
        page.goto("/deliveries/1/sheets/1/", wait_until="commit")
        return ms_until_drawn(page)
