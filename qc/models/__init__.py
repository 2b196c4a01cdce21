from qc.models import agency, defects, looking, sharing  # noqa: F401
from qc.models.events import Event
from qc.models.jobs import Job
from qc.models.points import CheckPoint, Measurement
from qc.models.projects import Area, Delivery, IndexCell, IndexKind, Membership, Project, Role
from qc.models.seams import Seam, SeamObservation
from qc.models.sheets import Decision, Sheet, SheetVersion, Status
from qc.models.uploads import ListedChecksum, Upload

__all__ = [
    "Area",
    "CheckPoint",
    "Decision",
    "Delivery",
    "Event",
    "IndexCell",
    "IndexKind",
    "Job",
    "ListedChecksum",
    "Measurement",
    "Membership",
    "Project",
    "Role",
    "Seam",
    "SeamObservation",
    "Sheet",
    "SheetVersion",
    "Status",
    "Upload",
]
