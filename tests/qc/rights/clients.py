from datetime import date

from qc.models import Project, SheetVersion
from qc.operations.sharing import create_link
from tests.qc.rights.visitors import AGENCY, ANYBODY, MEMBERS

BROWSING = [
    "accepted-sheets/",
    "accepted-sheets/<int:accepted>/files/<str:file_name>",
    "years/<int:year>/accepted-sheets/",
    "mosaics/",
    "places/",
    "cutout/",
    "stac/catalog.json",
    "stac/<slug:collection>/collection.json",
    "stac/items/<int:accepted>.json",
]
# The token is a live one, and the project allows downloads; tests/qc/api/test_links.py closes both.
ALLOWED = {
    "projects/<int:pk>/browse/": {"GET": MEMBERS},
    "shared/<slug:token>/": {"GET": ANYBODY},
    "shared/translations.js": {"GET": ANYBODY},
    "api/v1/projects/<int:pk>/links/": {"GET": MEMBERS, "POST": MEMBERS},
    "api/v1/links/<int:pk>/": {"DELETE": AGENCY},
    "api/v1/shared/<slug:token>/": {"GET": ANYBODY},
    **{f"api/v1/projects/<int:pk>/{route}": {"GET": MEMBERS} for route in BROWSING},
    **{f"api/v1/shared/<slug:token>/{route}": {"GET": ANYBODY} for route in BROWSING},
}


def things(made, people):
    project = made["projects"]
    Project.objects.filter(pk=project.pk).update(client_downloads=True)
    link, token = create_link(project, people["agency"], "GIS", downloads=True)
    # An earlier year's sheet, so that the newest mosaic stays empty.
    earlier = SheetVersion.objects.filter(sheet__name="b")
    earlier.update(status="accepted", flown_from=date(2020, 5, 1))
    return {
        "links": link,
        "<slug:token>": token,
        "<int:accepted>": earlier.first().pk,
        "<str:file_name>": "b.tif",
        "<int:year>": 2020,
        "<slug:collection>": "year-2020",
    }
