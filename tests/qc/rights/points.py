from tests.qc.rights.visitors import AGENCY, REVIEWERS, STAFF

ALLOWED = {
    "api/v1/projects/<int:pk>/points/": {"GET": REVIEWERS, "POST": REVIEWERS},
    "api/v1/uploads/<int:pk>/points/": {"GET": AGENCY, "POST": AGENCY},
    "api/v1/deliveries/<int:pk>/point-uploads/": {"POST": REVIEWERS},
    "api/v1/deliveries/<int:pk>/measurements/": {"GET": REVIEWERS, "POST": REVIEWERS},
    "api/v1/deliveries/<int:pk>/accuracy/": {"GET": STAFF},
    "api/v1/points/<int:pk>/": {"PATCH": REVIEWERS},
    "api/v1/measurements/<int:pk>/": {"DELETE": AGENCY},
}
