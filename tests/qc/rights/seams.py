from tests.qc.rights.visitors import AGENCY, REVIEWERS, STAFF

ALLOWED = {
    "api/v1/deliveries/<int:pk>/seams/": {"GET": STAFF},
    "api/v1/deliveries/<int:pk>/seam-progress/": {"GET": STAFF},
    "api/v1/deliveries/<int:pk>/seam-summaries/": {"GET": STAFF},
    "api/v1/deliveries/<int:pk>/seamline-files/": {"GET": STAFF, "POST": STAFF},
    "api/v1/seamline-files/<int:pk>/": {"DELETE": STAFF},
    "api/v1/projects/<int:pk>/forest-zones/": {"GET": STAFF, "PUT": REVIEWERS, "DELETE": REVIEWERS},
    "api/v1/observations/<int:pk>/": {"PUT": AGENCY, "DELETE": AGENCY},
    "api/v1/seams/<int:pk>/": {"GET": STAFF},
    "api/v1/seams/<int:pk>/observations/": {"POST": REVIEWERS},
    "api/v1/seams/<int:pk>/waiver/": {"PUT": REVIEWERS},
}


def things(made, people):
    files = made["deliveries"].seamline_files
    return {
        "seamline-files": files.create(user=people["contractor"], by_contractor=True, name="a.dxf", count=0)
    }
