"""How large a file of points, lines or polygons may be."""

from processing.errors import InputError
from processing.messages import gettext_noop as _

MEGABYTE = 1024 * 1024

MAX_FEATURES = 200_000
MAX_FILE_BYTES = 50 * MEGABYTE
MAX_UNPACKED_BYTES = 200 * MEGABYTE
# Features times fields.
MAX_VALUES = 10_000_000
MAX_VERTICES = 2_000_000


def check_count(file: str, features: int, fields: int = 0) -> None:
    if features > MAX_FEATURES:
        raise InputError(
            _("%(file)s has more than %(limit)s features. Split it into smaller files."),
            file=file,
            limit=MAX_FEATURES,
        )
    if features * fields > MAX_VALUES:
        raise InputError(_("%(file)s has too many fields. Export only those that are needed."), file=file)


def check_vertices(file: str, vertices: int) -> None:
    if vertices > MAX_VERTICES:
        raise InputError(
            _("%(file)s has more than %(limit)s vertices. Simplify it, or split it into smaller files."),
            file=file,
            limit=MAX_VERTICES,
        )


def check_unpacked_size(file: str, size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise InputError(
            _("%(file)s unpacks to more than %(limit)s MB. Save only the data that is needed."),
            file=file,
            limit=MAX_UNPACKED_BYTES // MEGABYTE,
        )
