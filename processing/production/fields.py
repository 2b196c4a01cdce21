"""What a production record may state: each item's label, unit and bounds. Forms and files follow it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from processing.messages import gettext_noop as _

Kind = Literal["text", "number", "count", "scale", "flag", "choice", "day", "documents"]


@dataclass(frozen=True)
class Field:
    key: str
    kind: Kind
    label: str
    unit: str = ""
    least: float = 0
    most: float = 10_000
    choices: Mapping[str, str] = field(default_factory=dict)  # code: label


# §31 and then §32. Both list the scanned photos.
DOCUMENTS = {
    "sheet_record": _("Sheet records"),
    "photo_list": _("List of the photos used"),
    "camera_calibration": _("Camera calibration certificate"),
    "scanning_report": _("Report on the scanning"),
    "source_photos": _("Unprocessed photos"),
    "aerotriangulation": _("Results of the aerotriangulation"),
    "orientation": _("Orientation parameters"),
    "terrain_report": _("Report on the terrain model"),
    "vector_plots": _("Plots of the vector content"),
    "print_proofs": _("Print proofs"),
    "plate_files": _("Printing films as files"),
    "printed_sheets": _("Printed sheets"),
    "control_coordinates": _("Coordinates of the control points"),
    "control_sketches": _("Sketches of the control points"),
    "digital_sheets": _("Map sheets as files"),
    "imagery": _("Imagery as files"),
    "terrain_files": _("Terrain model as files"),
    "vector_files": _("Vector data as files"),
    "postscript_films": _("Printing films in PostScript"),
}
GROUNDS = {"easy": _("Easy"), "medium": _("Medium"), "hard": _("Hard")}
RESAMPLINGS = {
    "nearest": _("Nearest neighbour"),
    "bilinear": _("Bilinear"),
    "bicubic": _("Bicubic"),
    "other": _("Other"),
}
TERRAIN_FORMS = {"grid": _("Grid"), "tin": _("TIN")}

GROUPS: Mapping[str, tuple[Field, ...]] = {
    _("Camera and sensor"): (
        Field("camera", "text", _("Camera")),
        Field(
            "camera_kind", "choice", _("Kind of camera"), choices={"film": _("Film"), "digital": _("Digital")}
        ),
        Field("focal_length_mm", "number", _("Focal length"), "mm", 1, 2000),
        Field("sensor_pixel_um", "number", _("Sensor pixel"), "µm", 0.5, 100),
        Field("frame_width_mm", "number", _("Frame width"), "mm", 1, 1000),
        Field("frame_height_mm", "number", _("Frame height"), "mm", 1, 1000),
    ),
    _("Film and scanning"): (
        Field(
            "film",
            "choice",
            _("Kind of film"),
            choices={"black_and_white": _("Black and white"), "colour": _("Colour")},
        ),
        Field("scan_pixel_um", "number", _("Scan pixel"), "µm", 1, 300),
        Field("motion_compensation", "flag", _("Motion compensation")),
        Field("film_resolution_lp_mm", "number", _("Resolving power"), "lp/mm", 5, 200),
    ),
    _("Flight"): (
        Field("photo_scale", "scale", _("Photo scale"), "", 100, 1_000_000),
        Field("flying_height_m", "number", _("Flying height above the ground"), "m", 10, 30_000),
        Field("ground_pixel_m", "number", _("Photos' ground pixel"), "m", 0.001, 100),
        Field("photo_count", "count", _("Number of photos used"), "", 1, 10_000_000),
        Field("flown_from", "day", _("First day of the flight")),
        Field("flown_to", "day", _("Last day of the flight")),
    ),
    _("Orientation"): (
        Field("control_rmse_m", "number", _("RMSE at control points"), "m", most=100),
        Field("check_rmse_m", "number", _("RMSE at independent check points"), "m", most=100),
        Field("position_error_m", "number", _("Error of camera position, each axis"), "m", most=100),
        Field("camera_height_error_m", "number", _("Error of camera height"), "m", most=100),
        Field("tilt_error_deg", "number", _("Error of each tilt"), "°", most=5),
        Field("swing_error_deg", "number", _("Error of swing"), "°", most=5),
        Field("target_size_m", "number", _("Width of the targets"), "m", 0.001, 100),
    ),
    _("Terrain and its model"): (
        Field("terrain", "choice", _("Kind of terrain"), choices={**GROUNDS, "mountains": _("Mountains")}),
        Field("urban", "flag", _("Built-up area")),
        Field("terrain_model", "choice", _("Form of the terrain model"), choices=TERRAIN_FORMS),
        Field("terrain_grid_m", "number", _("Grid step"), "m", 0.01, 1000),
        Field("terrain_error_m", "number", _("Height error of the terrain model"), "m", most=100),
        Field("height_datum", "text", _("Height datum")),
    ),
    _("Rectification"): (
        Field("resampling", "choice", _("Resampling"), choices=RESAMPLINGS),
        Field("pixel_m", "number", _("Orthophoto pixel"), "m", 0.001, 100),
        Field("software", "text", _("Software")),
        Field("remarks", "text", _("Remarks")),
    ),
    _("Documents"): (Field("documents", "documents", _("Documents handed over"), choices=DOCUMENTS),),
}
FIELDS = {each.key: each for group in GROUPS.values() for each in group}
