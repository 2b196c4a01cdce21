from tests.qc.rights.visitors import REVIEWERS

ALLOWED = {
    "api/v1/sheet-versions/<int:pk>/visual-check/": {"PUT": REVIEWERS},
}
