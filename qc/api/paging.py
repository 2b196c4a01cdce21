from typing import Any

from django.db.models import QuerySet
from rest_framework.pagination import PageNumberPagination
from rest_framework_gis.pagination import GeoJsonPagination

PAGE_SIZE = 1000


class Pages(PageNumberPagination):
    page_size = max_page_size = PAGE_SIZE
    page_size_query_param = "page_size"


class FeaturePages(GeoJsonPagination):  # type: ignore[misc]
    page_size = max_page_size = PAGE_SIZE


class Listing:
    """To page through: `keys` from an index and a `total` that is kept. `rows` must be in the keys' order."""

    def __init__(self, keys: QuerySet[Any, Any], total: int, rows: QuerySet[Any]) -> None:
        self._keys, self._total, self._rows = keys, total, rows

    def __len__(self) -> int:
        return self._total

    def __getitem__(self, page: slice) -> list[Any]:
        return list(self._rows.filter(pk__in=self._keys[page]))
