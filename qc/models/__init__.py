from qc.models.events import Event
from qc.models.jobs import Job
from qc.models.points import CheckPoint, Measurement
from qc.models.projects import Delivery, Membership, Project, Role
from qc.models.seams import Seam, SeamObservation
from qc.models.sheets import Decision, Sheet, SheetVersion, Status

__all__ = [
    "CheckPoint",
    "Decision",
    "Delivery",
    "Event",
    "Job",
    "Measurement",
    "Membership",
    "Project",
    "Role",
    "Seam",
    "SeamObservation",
    "Sheet",
    "SheetVersion",
    "Status",
]
