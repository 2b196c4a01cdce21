from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate


class QcConfig(AppConfig):
    name = "qc"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from qc.keeping import installing

        pre_migrate.connect(installing.before_migrating, self)
        post_migrate.connect(installing.install, self)
