from tests.qc.rights.visitors import AGENCY

ALLOWED = {"api/v1/projects/<int:pk>/map-labels/": {"GET": AGENCY, "POST": AGENCY, "DELETE": AGENCY}}
