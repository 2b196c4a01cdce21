"""Routes for the accepted mosaic."""

from django.urls import URLPattern, path

from qc.api import accepted, downloads, links, stac
from qc.api.browsing import BY_TOKEN, BrowsingView

# Each is served to members under the project's id, and to a link's holder under its token.
BROWSING: list[tuple[str, type[BrowsingView], str]] = [
    ("accepted-sheets/", accepted.AcceptedSheetList, "accepted-sheets"),
    ("accepted-sheets/<int:accepted>/files/<str:file_name>", downloads.AcceptedFile, "accepted-file"),
    ("years/<int:year>/accepted-sheets/", accepted.AcceptedSheetList, "accepted-sheets"),
    ("mosaics/", accepted.MosaicList, "mosaics"),
    ("places/", accepted.PlaceList, "places"),
    ("cutout/", downloads.Cutout, "cutout"),
    ("stac/catalog.json", stac.StacRoot, "stac"),
    ("stac/<slug:collection>/collection.json", stac.StacCollection, "stac-collection"),
    ("stac/items/<int:accepted>.json", stac.StacItem, "stac-item"),
]

urlpatterns: list[URLPattern] = [
    path("projects/<int:pk>/links/", links.LinkList.as_view()),
    path("links/<int:pk>/", links.LinkDetail.as_view()),
    *(path(f"projects/<int:pk>/{route}", view.as_view(), name=name) for route, view, name in BROWSING),
    path("shared/<slug:token>/", accepted.SharedProject.as_view(**BY_TOKEN)),
    *(
        path(f"shared/<slug:token>/{route}", view.as_view(**BY_TOKEN), name=name)
        for route, view, name in BROWSING
    ),
]
