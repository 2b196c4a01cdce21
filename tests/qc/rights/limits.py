from tests.qc.rights.visitors import AGENCY, STAFF, USERS

ALLOWED = {
    "projects/<int:pk>/limits/": {"GET": STAFF},
    "api/v1/profiles/": {"GET": USERS},
    "api/v1/projects/<int:pk>/limits/": {"GET": STAFF, "PUT": AGENCY},
    "api/v1/projects/<int:pk>/limits/preview/": {"POST": AGENCY},
    "api/v1/projects/<int:pk>/limits/file/": {"GET": STAFF, "POST": AGENCY},
}
