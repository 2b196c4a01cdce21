from tests.qc.rights.visitors import STAFF

ALLOWED = {"api/v1/sheet-versions/<int:pk>/changes/": {"GET": STAFF}}
