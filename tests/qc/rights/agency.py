from tests.qc.rights.visitors import AGENCY, MEMBERS, REVIEWERS, STAFF, USERS

ALLOWED = {
    "": {"GET": USERS},
    "projects/new/": {"GET": AGENCY},
    "projects/<int:pk>/": {"GET": MEMBERS},
    "projects/<int:pk>/settings/": {"GET": AGENCY},
    "api/v1/projects/": {"GET": USERS, "POST": AGENCY},
    "api/v1/projects/<int:pk>/": {"GET": MEMBERS, "PATCH": AGENCY},
    "api/v1/projects/<int:pk>/members/": {"GET": AGENCY, "POST": AGENCY},
    "api/v1/projects/<int:pk>/deliveries/": {"GET": STAFF, "POST": AGENCY},
    "api/v1/projects/<int:pk>/grid/": {"PUT": AGENCY},
    "api/v1/projects/<int:pk>/index/": {"PUT": AGENCY},
    "api/v1/projects/<int:pk>/area/": {"PUT": AGENCY, "DELETE": AGENCY},
    "api/v1/projects/<int:pk>/completeness/": {"GET": STAFF},
    "api/v1/members/<int:pk>/": {"PUT": AGENCY, "DELETE": AGENCY},
    "api/v1/deliveries/<int:pk>/": {"GET": STAFF, "PATCH": AGENCY},
    "api/v1/deliveries/<int:pk>/sheets/": {"GET": STAFF},
    "api/v1/sheet-versions/<int:pk>/": {"GET": STAFF},
    "api/v1/sheet-versions/<int:pk>/original/": {"GET": STAFF},
    "api/v1/sheet-versions/<int:pk>/decisions/": {"POST": REVIEWERS},
}
