from typing import Any

from rest_framework.permissions import BasePermission
from rest_framework.request import Request


class HasDeclaredRight(BasePermission):
    """The default permission. A view or method that declares no right is closed."""

    def has_permission(self, request: Request, view: Any) -> bool:
        return bool(
            request.user.is_authenticated and hasattr(view, "permits") and view.permits(request.method)
        )
