from tests.qc.rights.visitors import AGENCY, STAFF, SUPPLIERS

ALLOWED = {
    "api/v1/deliveries/<int:pk>/uploads/": {"GET": STAFF, "POST": STAFF},
    "api/v1/deliveries/<int:pk>/hand-ins/": {"POST": STAFF},
    "api/v1/uploads/<int:pk>/": {"GET": AGENCY, "PATCH": AGENCY, "DELETE": AGENCY},
    "api/v1/deliveries/<int:pk>/sheet-uploads/": {"POST": SUPPLIERS},
    "api/v1/deliveries/<int:pk>/jobs/": {"GET": STAFF},
    "api/v1/jobs/<int:pk>/": {"GET": STAFF},
    "api/v1/sheet-versions/<int:pk>/versions/": {"GET": STAFF},
}
