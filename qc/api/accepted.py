from django.db.models import QuerySet
from rest_framework.generics import ListAPIView

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.paging import FeaturePages
from qc.api.sheets import OutlineSerializer, for_index
from qc.models import Project, SheetVersion


class AcceptedSheetList(ScopedView, ListAPIView[SheetVersion]):
    """The sheets of the accepted mosaic."""

    scope = Project
    rights = {"GET": Right.BROWSE}
    serializer_class = OutlineSerializer
    pagination_class = FeaturePages

    def listed(self) -> QuerySet[SheetVersion]:
        return for_index(SheetVersion.objects.filter(delivery__project=self.project, published=True))
