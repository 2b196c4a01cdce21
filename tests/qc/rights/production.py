from tests.qc.rights.visitors import STAFF

ALLOWED = {
    "deliveries/<int:pk>/production/": {"GET": STAFF},
}
