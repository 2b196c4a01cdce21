import re
import shutil
import subprocess
from pathlib import Path

from tests.commands import environment

ROOT = Path(__file__).parents[1]
WRAPPED = re.compile(r'(?:\b_\(|ngettext\(|translate )\s*"([^"\\]+)"\s*[,)%]')


def test_make_messages_finds_every_wrapped_text(tmp_path):
    for folder in ("portal", "qc", "processing", "templates", "static"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("assets", "locale"))
    for name in ("Makefile", "manage.py", "package.json", "tsconfig.json"):
        shutil.copy(ROOT / name, tmp_path)
    for name in (".venv", "node_modules"):
        (tmp_path / name).symlink_to(ROOT / name)
    command = ["make", "messages", "--old-file=install", "--old-file=browser"]
    subprocess.run(command, cwd=tmp_path, env=environment(), check=True)

    catalogues = "".join(path.read_text() for path in (tmp_path / "portal/locale/pl").rglob("*.po"))
    found = set(re.findall(r'msgid "(.*)"', catalogues.replace('"\n"', "")))
    sources = [path for pattern in ("*.py", "*.ts*", "*.html") for path in tmp_path.rglob(pattern)]
    wrapped = {text for path in sources for text in WRAPPED.findall(path.read_text())}
    assert {"Log out", "A rejection needs a reason.", "Accept with a waiver…"} <= wrapped
    assert wrapped - found == set()
