"""The manual's table of checks says what the profiles' files say."""

import json
import tomllib
from collections import defaultdict
from pathlib import Path

from processing.rules.catalogue import DEFINITIONS
from processing.rules.profile import FOLDER

PAGE = Path(__file__).parents[1] / "docs" / "checks.md"
OTHERS = ["pl-2011", "jrc-lpis", "asprs-2023", "nssda"]
# No profile sets these.
FIXED = {"file.readable", "file.checksum", "file.duplicate"}


def stated(profile, check_id):
    table = tomllib.loads((FOLDER / f"{profile}.toml").read_text())
    for part in check_id.split("."):
        table = table.get(part, {})
    return table


def spelled(settings):
    values = {key: value if isinstance(value, str) else json.dumps(value) for key, value in settings.items()}
    words = [f"`{key}` {value}" for key, value in values.items() if key not in ("mode", "source")]
    return ", ".join([*filter(None, [settings.get("mode")]), *words])


def cells(check_id):
    """Default, clause, and where the other profiles differ."""
    default, alike = stated("gugik-2000", check_id), defaultdict(list)
    for profile in OTHERS:
        own = {key: value for key, value in stated(profile, check_id).items() if value != default[key]}
        if text := " ".join(filter(None, [spelled(own), "source" in own and f"({own['source']})"])):
            alike[text].append(profile)
    others = (
        f"**{'All four' if names == OTHERS else ', '.join(names)}**: {text}" for text, names in alike.items()
    )
    return [spelled(default), default["source"], "<br>".join(others)]


def test_the_table_has_every_check_with_its_defaults_and_clause():
    table = PAGE.read_text().split("\n## All checks\n")[1]
    rows = [
        [cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines() if line[:3] == "| `"
    ]
    listed = {check_id.strip("`"): rest for check_id, *rest in rows}

    assert (listed.keys(), len(rows)) == (DEFINITIONS.keys() | FIXED, len(listed))
    assert {each: listed[each][1:] for each in DEFINITIONS} == {each: cells(each) for each in DEFINITIONS}
    assert all(len(formula) > 15 for formula, *_rest in listed.values())
