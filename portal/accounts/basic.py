"""HTTP Basic authentication, for scripts and for GIS programs."""

from django.contrib.auth.models import User
from django.core.cache import cache
from django.utils.crypto import salted_hmac
from drf_spectacular.authentication import BasicScheme
from rest_framework import authentication
from rest_framework.request import Request

CHALLENGE = 'Basic realm="OrthoQC", charset="UTF-8"'
REMEMBER_SECONDS = 600


def challenge_for(fetch_mode: str | None) -> str:
    """A page whose session has ended must not make the browser open its own password box."""
    return CHALLENGE if fetch_mode in (None, "navigate") else "Session"


class BasicAuthentication(authentication.BasicAuthentication):
    """Hashing a password takes longer than drawing a tile, so a match is remembered."""

    def authenticate_credentials(
        self, userid: str, password: str, request: Request | None = None
    ) -> tuple[User, None]:
        user = User.objects.filter(username=userid, is_active=True).first()
        # With the stored hash in the key, a changed password stops working at once.
        key = salted_hmac(
            __name__, repr((userid, password, user and user.password)), algorithm="sha256"
        ).hexdigest()
        if not (user and cache.get(key)):
            user, _token = super().authenticate_credentials(userid, password, request)
            cache.set(key, True, REMEMBER_SECONDS)
        assert user is not None
        return user, None

    def authenticate_header(self, request: Request) -> str:
        return challenge_for(request.headers.get("Sec-Fetch-Mode"))


class BasicAuthenticationScheme(BasicScheme):  # type: ignore[no-untyped-call]
    target_class = f"{__name__}.BasicAuthentication"
