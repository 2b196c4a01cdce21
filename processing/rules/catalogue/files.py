"""The checks of a file, and of the ground that it covers."""

from processing.messages import gettext_noop as _
from processing.rules.catalogue.definitions import Definition, Setting

DEFINITIONS = [
    Definition(
        "file.class",
        _("Pixel at map scale"),
        (
            Setting("class_a_mm", "number", _("Class A, at most"), unit="mm"),
            Setting("class_b_mm", "number", _("Class B, at most"), unit="mm"),
            Setting("class_c_mm", "number", _("Class C, at most"), unit="mm"),
        ),
    ),
    Definition(
        "file.resolution", _("Coarsest pixel"), (Setting("limit", "length", _("At most"), units=("m", "mm")),)
    ),
    Definition(
        "file.format",
        _("Format"),
        (Setting("accept_lossless_compression", "flag", _("Accept lossless compression")),),
    ),
    Definition(
        "file.compression",
        _("Compression"),
        (Setting("lossy_by_default", "flag", _("Accept lossy compression unless the project refuses it")),),
    ),
    Definition(
        "file.crs",
        _("Coordinate system"),
        (Setting("far_from_area_km", "number", _("Far from the area means over"), unit="km"),),
    ),
    Definition(
        "file.pixel",
        _("Pixel size"),
        (Setting("tolerance_share", "share", _("Differs from the pixel ordered by at most")),),
        relation="",
    ),
    Definition("file.bands", _("Bands")),
    Definition("file.name", _("Sheet name")),
    Definition("coverage.fill", _("Sheet filled"), relation=""),
    Definition(
        "coverage.voids",
        _("Holes"),
        (
            Setting("from_pixels", "count", _("A hole has at least"), least=1, unit="px"),
            Setting("from_share", "share", _("Or this share of the image, if that is less")),
        ),
    ),
]
