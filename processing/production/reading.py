"""Reading a record's file: TOML, JSON, CSV or XLSX."""

import json
import re
import tomllib
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from typing import Any

from processing.errors import InputError
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.points.delimited import DECLARATION, split_text
from processing.points.formats import load_grid
from processing.points.grid import Row
from processing.points.limits import TOO_MANY_POINTS
from processing.points.workbook import read_worksheets
from processing.production.documents import read_document
from processing.production.draft import Draft, located
from processing.production.record import ProductionRecord
from processing.production.tables import read_rows, recognition
from processing.vectors.files import ZIP_SIGNATURE, read_bytes
from processing.vectors.limits import MEGABYTE
from processing.vectors.text import decode, quotable

MAX_BYTES = 10 * MEGABYTE
DELIMITERS = ("\t", ";", ",", "|")
SAMPLE_LINES = 200
TOML_LINE = re.compile(r"^(\w+ *= *\S|\[\[?\w+\]\]? *$)", re.MULTILINE)


def latest_day() -> date:
    """Somewhere it may be tomorrow."""
    return datetime.now(UTC).date() + timedelta(days=1)


def read_record(*paths: Path) -> tuple[ProductionRecord, list[Message]]:
    """With its warnings. The items may be in one file, and the photos in another."""
    record, warnings = ProductionRecord(), []
    for path in paths:
        draft = read_draft(path)
        record = draft.record(record)
        warnings += draft.warnings
    return record, warnings


def read_draft(path: Path) -> Draft:
    file, content = path.name, read_bytes(path)
    too_large = InputError(_("%(file)s is too large for a production record."), file=file)
    if len(content) > MAX_BYTES:
        raise too_large
    try:
        draft = _draft(file, content, path.suffix.lower())
    except InputError as error:
        raise too_large if error.message.template == TOO_MANY_POINTS else error from None
    with located(file):
        if draft.record() == ProductionRecord():
            raise InputError(_("No item of the record and no photo is filled in. See the template."))
    return draft


def _draft(file: str, content: bytes, suffix: str) -> Draft:
    draft = Draft(latest_day())
    if content.startswith(ZIP_SIGNATURE):
        for title, rows in read_worksheets(file, content).items():
            read_rows(draft, f"{file} ({quotable(title)})", rows)
        return draft
    if content.startswith((b"%PDF", b"{\\rtf", b"\xd0\xcf")):
        load_grid(file, content)  # refuses them by name
    text, warnings = decode(file, content)
    is_json = suffix == ".json" or text.lstrip().startswith("{")
    if is_json or suffix == ".toml" or (suffix not in (".csv", ".tsv") and TOML_LINE.search(text)):
        with located(file):
            draft = read_document(_parse(text, is_json), draft.today)
    else:
        read_rows(draft, file, _rows(file, text))
    draft.warnings[:0] = warnings
    return draft


def _parse(text: str, is_json: bool) -> object:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats) if is_json else tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        kind = "JSON" if is_json else "TOML"
        raise InputError(_("This is not valid %(kind)s: %(cause)s"), kind=kind, cause=str(error)) from None


def _without_repeats(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if found.setdefault(key, value) is not value and found[key] != value:
            raise InputError(_("“%(key)s” is stated twice, with different values."), key=quotable(key))
    return found


def _rows(file: str, text: str) -> Sequence[Row]:
    """The usual reader tells the delimiter by coordinates. Here the items' names tell it."""
    lines = text.split("\n", SAMPLE_LINES)[:SAMPLE_LINES]
    if DECLARATION.fullmatch(lines[0]):
        return split_text(file, text, ()).rows

    def fit(delimiter: str) -> tuple[int, int]:
        known = 0
        for line in lines:
            with suppress(InputError):
                known += recognition(split_text(file, f"sep={delimiter}\n{line}", ()).rows)
        return known, sum(delimiter in line for line in lines)

    declared = split_text(file, f"sep={max(DELIMITERS, key=fit)}\n{text}", ())
    return [Row(line - 1, cells) for line, cells in declared.rows]
