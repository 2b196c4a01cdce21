from tests.qc.rights.visitors import STAFF

ALLOWED = {"api/v1/deliveries/<int:pk>/tone/": {"GET": STAFF}}
