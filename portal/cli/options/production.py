"""The flags of the commands on production."""

import re
from pathlib import Path

from portal.cli.options.common import AddCommand, add_terms, number
from processing.budget.inputs import GROUPS

UNIT_IN_KEY = re.compile(r"_(mm|m|deg)$")
METAVARS = {"m": "METRES", "mm": "MM", "°": "DEGREES", "": "N"}
GREEK = str.maketrans({"φ": "phi", "ω": "omega", "κ": "kappa", "α": "alpha"})


def add_commands(command: AddCommand) -> None:
    record = command("record", "record", "judge a production record, or write its template")
    record.add_argument("file", type=Path, metavar="FILE", help="TOML, JSON, CSV or XLSX")
    record.add_argument("--photos", type=Path, metavar="FILE", help="the list of photos, if it is kept apart")
    record.add_argument("--template", action="store_true", help="write an empty record to FILE")
    record.add_argument("--language", choices=["en", "pl"], default="en", help="of a CSV or XLSX template")
    add_terms(record)

    budget = command("budget", "budget", "compute the error budget, and what a map scale needs")
    add_terms(budget)
    budget.add_argument("--record", type=Path, metavar="FILE", help="start from a production record")
    budget.add_argument(
        "--measured-rmse", type=number(float, 0, 10_000), metavar="METRES", help="to show beside the total"
    )
    for title, fields in GROUPS.items():
        group = budget.add_argument_group(title.lower())
        for field in fields:
            flag = "--" + UNIT_IN_KEY.sub("", field.key).replace("_", "-")
            label = (field.label[0].lower() + field.label[1:]).translate(GREEK)
            if field.choices:
                group.add_argument(flag, dest=field.key, choices=list(field.choices), help=label)
            else:
                kind = number(float, field.least, field.most)
                group.add_argument(flag, dest=field.key, type=kind, metavar=METAVARS[field.unit], help=label)
