from django.conf import settings
from PIL import Image

from qc.operations.point_photos import add_photo
from qc.operations.points import declare_unidentifiable
from tests.qc.rights.visitors import AGENCY, REVIEWERS, STAFF

ALLOWED = {
    "api/v1/projects/<int:pk>/points/": {"GET": REVIEWERS, "POST": REVIEWERS},
    "api/v1/uploads/<int:pk>/points/": {"GET": AGENCY, "POST": AGENCY},
    "api/v1/deliveries/<int:pk>/point-uploads/": {"POST": REVIEWERS},
    "api/v1/deliveries/<int:pk>/measurements/": {"GET": REVIEWERS, "POST": REVIEWERS},
    "api/v1/deliveries/<int:pk>/accuracy/": {"GET": STAFF},
    "api/v1/deliveries/<int:pk>/survey-plan/": {"GET": REVIEWERS},
    "api/v1/deliveries/<int:pk>/survey-plan.<slug:ending>": {"GET": REVIEWERS},
    "api/v1/sheet-versions/<int:pk>/points/": {"GET": REVIEWERS},
    "api/v1/points/<int:pk>/": {"GET": REVIEWERS, "PATCH": REVIEWERS},
    "api/v1/measurements/<int:pk>/": {"DELETE": AGENCY},
    "api/v1/deliveries/<int:pk>/unidentifiable/": {"GET": REVIEWERS, "POST": REVIEWERS},
    "api/v1/unidentifiable/<int:pk>/": {"DELETE": REVIEWERS},
    "api/v1/projects/<int:pk>/point-photos/": {"POST": REVIEWERS},
    "api/v1/point-photos/<int:pk>/": {"GET": REVIEWERS, "DELETE": REVIEWERS},
}


def things(made, people):
    point, user, path = made["points"], people["agency"], settings.ORTHOQC_HOME / "p.png"
    Image.new("RGB", (4, 4)).save(path)
    return {
        "<slug:ending>": "csv",
        "unidentifiable": declare_unidentifiable(point, made["sheet-versions"], user, "In shadow"),
        "point-photos": add_photo(point, user, path),
    }
