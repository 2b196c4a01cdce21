from qc.models.inspection import Finding
from tests.imagery import NORTH, WEST
from tests.qc.rights.visitors import REVIEWERS, STAFF

ALLOWED = {
    "deliveries/<int:pk>/findings/": {"GET": STAFF},
    "api/v1/deliveries/<int:pk>/inspection/": {"GET": STAFF},
    "api/v1/deliveries/<int:pk>/findings/": {"GET": STAFF},
    "api/v1/findings/<int:pk>/": {"GET": STAFF},
    "api/v1/findings/<int:pk>/decision/": {"POST": REVIEWERS, "DELETE": REVIEWERS},
}


def things(made, people):
    sheet, place = made["sheet-versions"], {"easting": WEST + 30, "northing": NORTH - 30}
    shape = {"type": "Point", "coordinates": list(place.values())}
    return {
        "findings": Finding.objects.create(
            first=sheet, second=sheet, kind="smear", rank=0.9, shape=shape, **place
        )
    }
