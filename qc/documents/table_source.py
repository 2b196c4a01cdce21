"""What the exported tables are filled from."""

from django.db.models import TextChoices

from processing.documents.exports.table import Source
from qc.documents.commission import Commission
from qc.models import CheckPoint, Defect, Seam
from qc.models.seams import SeamObservation

VOCABULARIES: dict[str, type[TextChoices]] = {
    "point_source": CheckPoint.Source,
    "seam_kind": Seam.Kind,
    "observation_origin": SeamObservation.Origin,
    "defect_kind": Defect.Kind,
    "defect_severity": Defect.Severity,
    "defect_state": Defect.State,
    "defect_origin": Defect.Origin,
}


def source_of(commission: Commission) -> Source:
    labels = {name: {each.value: str(each.label) for each in codes} for name, codes in VOCABULARIES.items()}
    return Source(commission.register, commission.say, labels)
