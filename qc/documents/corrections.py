"""Making the correction list."""

from collections.abc import Sequence
from pathlib import Path

from processing.documents.dossier import Dossier
from processing.documents.report.corrections import write_corrections
from processing.documents.report.secrecy import Screen
from processing.messages import Message
from qc import storage
from qc.documents.commission import Commission
from qc.documents.dossiers import dossier_of
from qc.documents.report_material import material_of, missing_pictures


def make(commission: Commission, target: Path) -> Sequence[Message]:
    """Whoever requests it, the points serve only to take them out of people's texts."""
    whole = dossier_of(commission.delivery)
    screen = Screen(whole["points"], whole["project"]["crs"])
    dossier: Dossier = {**whole, "accuracy": {}, "points": [], "exclusions": [], "points_withheld": True}
    with storage.scratch_folder() as folder:
        material = material_of(commission, dossier, Path(folder))
        write_corrections(material, screen, target, commission.progress)
    return missing_pictures(material)
