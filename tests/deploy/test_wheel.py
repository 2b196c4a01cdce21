import subprocess
import sys
from pathlib import Path

import pytest

from tests.server import running_portal

ROOT = Path(__file__).parents[2]


@pytest.mark.long
def test_the_wheel_runs_the_demo_outside_the_checkout(tmp_path):
    target = tmp_path / "installed"
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-build-isolation", "--no-index"]
    subprocess.run([*pip, "--target", target, ROOT], check=True, capture_output=True)
    # Marks that tell the wheel's files from the checkout's.
    for name in ("templates/base.html", "assets/app.js"):
        with (target / "portal" / name).open("r+") as file:
            text = file.read()
            file.seek(0)
            file.write(f"/* from the wheel */{text}")

    with running_portal(tmp_path / "home", "demo", target / "bin/orthoqc", PYTHONPATH=str(target)) as portal:
        for path in ("/login/", "/static/app.js"):
            assert "from the wheel" in portal.request("GET", path, user=None).text
        [project] = portal.api("GET", "projects/", "reviewer")["results"]
        assert sum(project["newest_delivery"]["counts"].values()) == 6
