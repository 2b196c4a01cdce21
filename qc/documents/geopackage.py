"""The delivery's sheets, points, residuals, seams and defects as a GeoPackage."""

from collections.abc import Sequence
from pathlib import Path

from processing.documents.exports.layers import write_layers
from processing.messages import Message
from qc.documents.commission import Commission
from qc.documents.table_source import source_of


def make(commission: Commission, target: Path) -> Sequence[Message]:
    write_layers(source_of(commission), target, commission.progress)
    return []
