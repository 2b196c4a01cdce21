"""The delivery's tables as an XLSX workbook."""

from collections.abc import Sequence
from pathlib import Path

from processing.documents.exports.workbook import write_workbook
from processing.messages import Message
from qc import storage
from qc.documents.commission import Commission
from qc.documents.table_source import source_of


def make(commission: Commission, target: Path) -> Sequence[Message]:
    with storage.scratch_folder() as folder:
        write_workbook(source_of(commission), Path(folder), target, commission.progress)
    return []
