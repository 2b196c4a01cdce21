"""Making the acceptance report."""

from collections.abc import Sequence
from pathlib import Path

from processing.documents.report.acceptance import write_report
from processing.messages import Message
from qc import storage
from qc.documents.commission import Commission
from qc.documents.report_material import material_of, missing_pictures


def make(commission: Commission, target: Path) -> Sequence[Message]:
    with storage.scratch_folder() as folder:
        material = material_of(commission, commission.dossier, Path(folder))
        write_report(material, target, commission.progress)
    return missing_pictures(material)
