from tests.qc.rights.visitors import REVIEWERS, STAFF

ALLOWED = {
    "api/v1/seams/<int:pk>/matches/": {"GET": STAFF},
    "api/v1/seams/<int:pk>/proposal/": {"GET": REVIEWERS},
    "api/v1/seams/<int:pk>/parallax/": {"GET": STAFF},
}
