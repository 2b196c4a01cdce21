"""Numba's cache, in a copy of the package with two small kernels planted in it."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import processing
from tests.imagery import write_sheet

CALLEE = "from numba import njit\n\n@njit(cache=True)\ndef number():\n    return {}\n"
CALLER = (
    "from numba import njit\nfrom processing.between import number\n\n"
    "@njit(cache=True)\ndef twice():\n    return 2 * number()\n"
)
PROBE = "from processing.caller import twice; print(twice(), len(twice.stats.cache_hits))"
FOLDER = "from processing.caching.folder import cache_folder; print(cache_folder())"
# Root ignores file modes until it gives up these powers.
OBEYING_MODES = ["setpriv", "--bounding-set=-dac_override,-fowner", "--inh-caps=-all"] * (os.geteuid() == 0)


class Installation:
    def __init__(self, root):
        self.root, self.package = root, root / "site" / "processing"
        shutil.copytree(Path(processing.__file__).parent, self.package, ignore=lambda *_: ["__pycache__"])
        (self.package / "callee.py").write_text(CALLEE.format(1))
        (self.package / "between.py").write_text("from processing.callee import (\n    number,\n)\n")
        (self.package / "caller.py").write_text(CALLER)
        for name in ("user", "tmp"):
            (root / name).mkdir()

    def lock(self, *names):
        subprocess.run(["chmod", "-R", "a-w", *names], cwd=self.root, check=True)

    def run(self, code, *arguments, **variables):
        places = {"HOME": "user", "TMPDIR": "tmp", "PYTHONPATH": "site", **variables}
        environment = {"PATH": os.environ["PATH"], **{key: str(self.root / to) for key, to in places.items()}}
        command = [*OBEYING_MODES, sys.executable, "-B", "-c", code, *arguments]
        return subprocess.check_output(command, cwd=self.root, env=environment, text=True).strip()


@pytest.fixture
def installation(tmp_path):
    yield Installation(tmp_path)
    subprocess.run(["chmod", "-R", "u+w", tmp_path], check=True)


def test_a_kernel_is_compiled_anew_when_one_that_it_calls_has_changed(installation):
    assert installation.run(PROBE) == "2 0"
    (installation.package / "callee.py").write_text(CALLEE.format(4))
    assert installation.run(PROBE) == "8 0"


def test_a_read_only_installation_caches_in_the_home(installation):
    installation.lock("site", "user")
    assert [installation.run(PROBE, ORTHOQC_HOME="home") for _run in range(2)] == ["2 0", "2 1"]
    assert list(installation.root.glob("home/cache/*/caller.twice*.nbi"))
    assert (installation.root / "home").stat().st_mode & 0o777 == 0o700


@pytest.mark.long
def test_what_was_compiled_before_the_installation_was_locked_is_used(installation):
    assert installation.run(PROBE) == "2 0"
    installation.lock("site")
    assert installation.run(PROBE) == "2 1"


@pytest.mark.parametrize(
    ("locked", "variables", "expected"),
    [
        ([], {}, "site/processing/__pycache__"),
        ([], {"NUMBA_CACHE_DIR": "chosen"}, "chosen"),
        (["site"], {"ORTHOQC_HOME": "home"}, "user/.cache"),
        (["site", "user"], {}, f"tmp/orthoqc-cache-{os.getuid()}"),
        (["site", "user"], {"ORTHOQC_HOME": "user/home"}, f"tmp/orthoqc-cache-{os.getuid()}"),
    ],
)
def test_the_first_writable_place_is_taken(installation, locked, variables, expected):
    if locked:
        installation.lock(*locked)
    assert Path(installation.run(FOLDER, **variables)).parent == installation.root / expected


def test_a_folder_that_others_can_write_to_is_passed_over(installation):
    installation.lock("site", "user")
    shared = installation.root / "tmp" / f"orthoqc-cache-{os.getuid()}"
    shared.mkdir()
    shared.chmod(0o777)
    assert Path(installation.run(FOLDER)).parent == shared.parent
    assert list(shared.parent.rglob("*")) == [shared]


@pytest.mark.long
def test_once_prepared_a_read_only_installation_compiles_nothing(installation):
    for package in ("portal", "qc"):
        shutil.copytree(Path(processing.__file__).parents[1] / package, installation.root / "site" / package)
    installation.lock("site", "user")
    command = "import sys; from portal.cli.main import main; sys.exit(main())"
    cache = Path(json.loads(installation.run(command, "prepare", "--json", ORTHOQC_HOME="home"))["cache"])
    assert [path.name for path in (installation.root / "home").iterdir()] == ["cache"]
    prepared = {path.name: path.stat().st_mtime_ns for path in cache.iterdir()}
    assert {Path(name).suffix for name in prepared} == {".nbi", ".nbc", ".sqlite3"}

    sheet = write_sheet(installation.root / "a.tif")
    installation.run(command, "import", sheet, "--project", "P", ORTHOQC_HOME="home")
    assert {path.name: path.stat().st_mtime_ns for path in cache.iterdir()} == prepared
