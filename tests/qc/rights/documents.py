from qc.documents.requests import request_document
from tests.qc.rights.visitors import AGENCY, STAFF

ALLOWED = {
    "deliveries/<int:pk>/documents/": {"GET": STAFF},
    "api/v1/deliveries/<int:pk>/documents/": {"GET": STAFF, "POST": STAFF},
    "api/v1/documents/<int:pk>/": {"GET": {"reviewer"}, "DELETE": {"reviewer"}},
    "api/v1/documents/<int:pk>/file/": {"GET": {"reviewer"}},
    "api/v1/projects/<int:pk>/imprint/": {"GET": STAFF, "PUT": AGENCY},
}


def things(made, people):
    """The reviewer's, which not even the agency may fetch."""
    return {"documents": request_document(made["deliveries"], people["reviewer"], "report", "en")}
