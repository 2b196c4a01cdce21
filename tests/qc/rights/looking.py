from tests.qc.rights.visitors import AGENCY, REVIEWERS, USERS

ALLOWED = {
    "api/v1/queue/": {"GET": USERS},
    "api/v1/projects/<int:pk>/stop-lists/": {"GET": REVIEWERS, "POST": AGENCY},
    "api/v1/stop-lists/<int:pk>/": {"DELETE": AGENCY},
    "api/v1/sheet-versions/<int:pk>/work-left/": {"GET": REVIEWERS},
    "api/v1/sheet-versions/<int:pk>/looking/": {"GET": REVIEWERS, "POST": REVIEWERS},
    "api/v1/sheet-versions/<int:pk>/visual-check/": {"PUT": REVIEWERS},
}


def things(made, people):
    return {"stop-lists": made["projects"].stop_lists.create(name="bridges.csv", count=0)}
