from tests.qc.rights.visitors import AGENCY, REVIEWERS, STAFF

ALLOWED = {
    "api/v1/deliveries/<int:pk>/seams/": {"GET": STAFF},
    "api/v1/observations/<int:pk>/": {"DELETE": AGENCY},
    "api/v1/seams/<int:pk>/observations/": {"POST": REVIEWERS},
    "api/v1/seams/<int:pk>/waiver/": {"PUT": REVIEWERS},
}
