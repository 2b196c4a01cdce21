"""Starting Django for a command, on an up-to-date database."""

import fcntl
import os
from importlib import import_module
from pathlib import Path

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from portal.cli import blank_database
from processing.errors import InputError
from processing.messages import gettext_noop as _


def open_database() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "portal.settings"
    django.setup()
    # `serve` and `import` may both be the first to run.
    with Path(settings.ORTHOQC_HOME, "migration.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        try:
            new = blank_database.is_new()
        except ImproperlyConfigured as error:
            if "SpatiaLite" not in str(error):
                raise
            raise InputError(
                _("SpatiaLite is missing. Run: sudo apt-get install libsqlite3-mod-spatialite")
            ) from None
        if new:
            blank_database.restore()
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", verbosity=0, skip_checks=True)
            if new:
                blank_database.keep()
        # Where a start was cut short after its migrations.
        import_module("qc.keeping.installing").install()
