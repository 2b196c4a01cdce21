from rest_framework.pagination import PageNumberPagination
from rest_framework_gis.pagination import GeoJsonPagination

PAGE_SIZE = 1000


class Pages(PageNumberPagination):
    page_size = max_page_size = PAGE_SIZE
    page_size_query_param = "page_size"


class FeaturePages(GeoJsonPagination):  # type: ignore[misc]
    page_size = max_page_size = PAGE_SIZE
