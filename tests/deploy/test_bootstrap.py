import subprocess
from pathlib import Path

BOOTSTRAP = Path(__file__).parents[2] / "deploy" / "bootstrap.sh"


def test_without_the_right_to_install_it_prints_the_line_to_run(tmp_path):
    for name, script in {"id": "echo 1000", "sudo": "exit 1", "apt-get": "exit 1"}.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    result = subprocess.run([BOOTSTRAP, "browser"], env={"PATH": tmp_path}, capture_output=True, text=True)
    assert result.returncode == 1
    assert "    sudo apt-get update && sudo apt-get install -y gettext" in result.stderr.splitlines()
