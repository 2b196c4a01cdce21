"""The delivery's tables as CSV files in a ZIP file."""

from collections.abc import Sequence
from pathlib import Path

from processing.documents.exports.csv_files import write_csv_files
from processing.messages import Message
from qc.documents.commission import Commission
from qc.documents.table_source import source_of


def make(commission: Commission, target: Path) -> Sequence[Message]:
    write_csv_files(source_of(commission), target, commission.progress)
    return []
