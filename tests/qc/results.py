from qc.models import SheetVersion


def check_of(version, check_id):
    """As it is stored now."""
    return next(check for check in SheetVersion.objects.get(pk=version.pk).checks if check.id == check_id)
