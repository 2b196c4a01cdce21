from tests.qc.rights.visitors import STAFF, SUPPLIERS, USERS

ALLOWED = {
    "budget/": {"GET": USERS},
    "deliveries/<int:pk>/production/": {"GET": STAFF},
    "api/v1/deliveries/<int:pk>/production-record/": {"GET": STAFF, "PUT": SUPPLIERS, "DELETE": SUPPLIERS},
    "api/v1/deliveries/<int:pk>/production-record/file/": {"GET": STAFF, "POST": SUPPLIERS},
    "api/v1/deliveries/<int:pk>/error-budget/": {"GET": STAFF},
    "api/v1/error-budget/": {"GET": USERS},
}
