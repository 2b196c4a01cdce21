"""Setting a PDF with Typst. All text goes in as JSON data, so none of it can be read as markup."""

import json
import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import typst

TEMPLATES = Path(__file__).with_name("templates")


def typeset(template: str, data: Mapping[str, Any], folder: Path, target: Path) -> None:
    """The template reads `data.json`, and any pictures in `folder`. It can read nothing outside it.

    The machine's fonts are ignored, so the same data gives the same pages everywhere.
    """
    shutil.copytree(TEMPLATES, folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
    (folder / "data.json").write_text(json.dumps(data, allow_nan=False), encoding="utf-8")
    typst.compile(str(folder / f"{template}.typ"), str(target), root=str(folder), ignore_system_fonts=True)
