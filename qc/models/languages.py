"""The language in which each person is written to."""

from django.conf import settings
from django.db import models


class LanguageChoice(models.Model):
    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="+")
    language = models.CharField(max_length=16)

    def __str__(self) -> str:
        return self.language
