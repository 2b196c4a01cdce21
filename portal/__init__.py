"""The Django project: settings, accounts, map services, the Celery app and the `orthoqc` command."""
