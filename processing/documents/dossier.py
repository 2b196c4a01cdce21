"""The facts of one delivery, from which every document is made. A sign-off stores them as they are here.

It is plain JSON in no language: times are ISO 8601 in UTC, and checks and notes are in their stored form.
Coordinates and shapes (GeoJSON) are in the project's coordinate system.
"""

from typing import Any, TypedDict

FORMAT = 1
Json = dict[str, Any]


class Act(TypedDict):
    by: str | None  # none for the command line
    at: str | None
    reason: str


class Decided(Act):
    outcome: str
    waiver: str
    waived: list[str]  # the checks that blocked, where it accepts


class Sheet(TypedDict):
    id: int  # of the version
    name: str
    number: int
    cell: str  # in the project's index, or blank
    file_name: str
    size_bytes: int
    sha256: str
    sidecars: dict[str, str]  # name: SHA-256
    uploaded_by: str | None
    uploaded_as: str
    uploaded_at: str
    flown: list[str] | None  # the first and last day
    crs: str | None  # the file's own
    bounds: list[float]
    outline: Json  # of the valid pixels
    pixel_m: float
    width: int
    height: int
    bands: list[str]
    valid_pixels: int
    status: str
    verdict: str
    checks: list[Json]
    decision: Decided | None  # the latest


class Mark(TypedDict):
    sheet: int
    by: str
    easting: float
    northing: float
    d_easting_m: float
    d_northing_m: float
    blind: bool
    counts: bool


class Residual(TypedDict):
    d_easting_m: float
    d_northing_m: float
    distance_m: float  # on several sheets, the root of the mean square: not the length of the mean


class Point(TypedDict):
    id: int
    name: str
    position: list[float] | None  # none while it is hidden from the reader, as are its residual and marks
    height: float | None
    description: str
    point_class: str
    source: str
    own_error_m: float | None
    used_in_triangulation: bool
    counts: bool
    residual: Residual | None  # as it enters the RMSE
    marks: list[Mark]


class Exclusion(Act):
    point: int
    name: str
    sheet: str | None  # where it could not be made out; none for a point that is excluded everywhere


class Observation(TypedDict):
    by: str
    origin: str
    first: list[float]
    second: list[float]
    d_easting_m: float | None
    d_northing_m: float | None
    offset_m: float
    in_forest: bool


class Seam(TypedDict):
    id: int
    name: str
    kind: str
    sheets: list[int]  # one of them may be another delivery's
    line: Json
    length_m: float
    pixel_m: float
    observations: list[Observation]
    waiver: Act | None
    matched: Json | None  # the machine's `MatchedSeam`, without what a reviewer has settled


class Defect(TypedDict):
    id: int
    sheet: int  # the version that it was found on, which may be an earlier one
    stands_on: int  # the version that it has followed its sheet to
    sheet_name: str
    version_number: int
    kind: str
    severity: str
    state: str
    outstanding: bool
    origin: str
    from_client: bool
    marked: Act  # its reason is the description
    answered: Act | None  # the last word in its thread
    shape: Json
    picture: str  # its name in the file store
    picture_bounds: list[float]


class Project(TypedDict):
    id: int
    name: str
    crs: str
    scale: int
    index: str
    synthetic: bool


class Delivery(TypedDict):
    id: int
    name: str
    flown: list[str] | None
    source_photos: int | None


class Dossier(TypedDict):
    format: int
    software: str  # the version that gathered it
    gathered_at: str
    sign_off: Act | None  # none in a draft; its reason is the waiver
    late: bool  # signed by a release that kept no dossier: points, seams and defects are as at `gathered_at`
    project: Project
    delivery: Delivery
    imprint: dict[str, str]  # the stated items of `imprint.FIELDS`
    order: Json  # as `Order.from_stored` reads it
    overrides: dict[str, Json]  # by check, the settings that differ from the profile as shipped
    accuracy: Json
    production: Json | None  # a `ProductionRecord`
    sheets: list[Sheet]  # by name; the newest version of each within the delivery
    points: list[Point]
    points_withheld: bool  # from the contractor, who gets neither points nor exclusions
    exclusions: list[Exclusion]
    seams: list[Seam]
    defects: list[Defect]
