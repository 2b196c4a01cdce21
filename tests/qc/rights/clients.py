from tests.qc.rights.visitors import MEMBERS

ALLOWED = {
    "projects/<int:pk>/browse/": {"GET": MEMBERS},
    "api/v1/projects/<int:pk>/accepted-sheets/": {"GET": MEMBERS},
}
