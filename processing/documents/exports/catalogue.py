"""The tables, in their order."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from processing.documents.exports.defects import defects_table
from processing.documents.exports.points import marks_table, points_table, residuals_table
from processing.documents.exports.seams import observations_table, seams_table
from processing.documents.exports.sheets import checks_table, sheets_table
from processing.documents.exports.summary import summary_table
from processing.documents.exports.table import Column, Source, Table
from processing.documents.exports.waivers import waivers_table
from processing.messages import gettext_noop as _

TABLES = (
    summary_table,
    sheets_table,
    checks_table,
    points_table,
    residuals_table,
    marks_table,
    seams_table,
    observations_table,
    defects_table,
    waivers_table,
)


def tables_of(source: Source, progress: Callable[[float], None]) -> Iterator[Table]:
    for done, table in enumerate(TABLES):
        progress(done / len(TABLES))
        yield table(source)


def with_draft_column(table: Table, source: Source) -> Table:
    """For a table that travels without the summary."""
    draft = not source.dossier["sign_off"]
    return replace(
        table,
        columns=(*table.columns, Column("draft", _("Draft"), "flag")),
        rows=lambda: ({**row, "draft": draft} for row in table.rows()),
    )
