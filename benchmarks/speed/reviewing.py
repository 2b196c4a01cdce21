"""What a reviewer's browser sends, on project 1 and delivery 1."""

import time
from pathlib import Path
from typing import Any

from benchmarks.speed.product import Portal

POLL_SECONDS = 0.01


def call(portal: Portal, method: str, path: str, **options: Any) -> Any:
    answer = portal.session.request(method, f"{portal.url}/api/v1/{path}", **options)
    answer.raise_for_status()
    return answer.json()


def add_point(portal: Portal, name: str, easting: float, northing: float) -> int:
    point = call(
        portal, "POST", "projects/1/points/", json={"name": name, "easting": easting, "northing": northing}
    )
    return int(point["id"])


def measure(portal: Portal, point: int, version: int, easting: float, northing: float) -> None:
    """Returns once the delivery's RMSE holds the new mark."""
    mark = {"point": point, "version": version, "easting": easting, "northing": northing}
    stored = call(portal, "POST", "deliveries/1/measurements/", json=mark)
    while not any(
        each["point"] == point and abs(each["d_easting_m"] - stored["d_easting_m"]) < 1e-4
        for each in call(portal, "GET", "deliveries/1/accuracy/")["residuals"]
    ):
        time.sleep(POLL_SECONDS)


def upload(portal: Portal, sheet: Path) -> int:
    """Returns its job."""
    with sheet.open("rb") as file:
        return int(call(portal, "POST", "deliveries/1/sheet-uploads/", files={"file": file})["id"])


def wait_for_sheet(portal: Portal, job: int) -> None:
    """Until it is stored and inspected, and the accuracy has followed."""
    while (state := call(portal, "GET", f"jobs/{job}/"))["state"] != "done":
        if state["error"]:
            raise RuntimeError(state["error"])
        time.sleep(POLL_SECONDS)
    while is_inspecting(portal) or call(portal, "GET", "deliveries/1/accuracy/")["pending"]:
        time.sleep(POLL_SECONDS)


def is_inspecting(portal: Portal) -> bool:
    return call(portal, "GET", "deliveries/1/inspection/")["progress"] is not None
