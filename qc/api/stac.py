import re
from typing import Any

from django.http import Http404
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from processing.stac import GEOJSON
from qc import stac
from qc.api.browsing import BrowsingView
from qc.years import offered_versions

COLLECTION_ID = re.compile(rf"{stac.UNDATED}|year-(?P<year>[1-9][0-9]{{0,3}})")


class StacView(BrowsingView):
    @property
    def catalogue(self) -> stac.Catalogue:
        wms = self.request.build_absolute_uri(self.services["wms"])
        return stac.Catalogue(self.project, self.address, wms, self.may_download)


class StacRoot(StacView):
    """The accepted sheets as a STAC catalogue."""

    @extend_schema(responses=OpenApiTypes.OBJECT)
    def get(self, request: Request, **_address: Any) -> Response:
        return Response(self.catalogue.root())


class StacCollection(StacView):
    """The sheets of one year of flight, or those with no date."""

    @extend_schema(responses=OpenApiTypes.OBJECT)
    def get(self, request: Request, collection: str, **_address: Any) -> Response:
        named = COLLECTION_ID.fullmatch(collection)
        document = named and self.catalogue.collection(int(named["year"]) if named["year"] else None)
        if not document:
            raise Http404
        return Response(document)


class StacItem(StacView):
    """One accepted sheet."""

    @extend_schema(responses={(200, GEOJSON): OpenApiTypes.OBJECT})
    def get(self, request: Request, accepted: int, **_address: Any) -> Response:
        version = get_object_or_404(offered_versions(self.project), pk=accepted)
        return Response(self.catalogue.item(version), content_type=GEOJSON)
