from tests.qc.rights.visitors import STAFF

ALLOWED = {
    "api/v1/sheet-versions/<int:pk>/photometry/": {"GET": STAFF},
    "api/v1/projects/<int:pk>/layer/": {"GET": STAFF},
    "api/v1/projects/<int:pk>/layer/bands/": {"GET": STAFF},
    "api/v1/projects/<int:pk>/layer/pixel/": {"GET": STAFF},
    "api/v1/projects/<int:pk>/length/": {"GET": STAFF},
    "api/v1/deliveries/<int:pk>/comparisons/": {"GET": STAFF},
}
