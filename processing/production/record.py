"""The contractor's account of how a delivery was made. None is an item that is not stated."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, Literal, NamedTuple, Self

from processing.deliveries.flights import flight_key, keys_of_sheet
from processing.production.fields import FIELDS, Field


class Days(NamedTuple):
    first: date
    last: date

    @property
    def apart(self) -> int:
        return (self.last - self.first).days


def spanning(spans: Iterable[Days | None]) -> Days | None:
    days = [day for span in spans if span for day in span]
    return Days(min(days), max(days)) if days else None


@dataclass(frozen=True)
class Photo:
    name: str
    day: date
    sheets: tuple[str, ...] = ()

    def to_json(self) -> dict[str, Any]:
        return {"name": self.name, "date": self.day.isoformat(), "sheets": list(self.sheets)}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(stored["name"], date.fromisoformat(stored["date"]), tuple(stored["sheets"]))


@dataclass(frozen=True)
class ProductionRecord:
    camera: str | None = None
    camera_kind: Literal["film", "digital"] | None = None
    focal_length_mm: float | None = None
    sensor_pixel_um: float | None = None
    frame_width_mm: float | None = None
    frame_height_mm: float | None = None
    film: Literal["black_and_white", "colour"] | None = None
    scan_pixel_um: float | None = None
    motion_compensation: bool | None = None
    film_resolution_lp_mm: float | None = None
    photo_scale: int | None = None
    flying_height_m: float | None = None
    ground_pixel_m: float | None = None
    photo_count: int | None = None
    flown_from: date | None = None
    flown_to: date | None = None
    control_rmse_m: float | None = None
    check_rmse_m: float | None = None
    position_error_m: float | None = None
    camera_height_error_m: float | None = None
    tilt_error_deg: float | None = None
    swing_error_deg: float | None = None
    target_size_m: float | None = None
    terrain: Literal["easy", "medium", "hard", "mountains"] | None = None
    urban: bool | None = None
    terrain_model: Literal["grid", "tin"] | None = None
    terrain_grid_m: float | None = None
    terrain_error_m: float | None = None
    height_datum: str | None = None
    resampling: Literal["nearest", "bilinear", "bicubic", "other"] | None = None
    pixel_m: float | None = None
    software: str | None = None
    remarks: str | None = None
    documents: tuple[str, ...] | None = None
    photos: tuple[Photo, ...] = ()

    def items(self) -> Iterator[tuple[Field, Any]]:
        """Each item with its label and unit, in the order of the form."""
        return ((field, getattr(self, key)) for key, field in FIELDS.items())

    def values_json(self) -> dict[str, Any]:
        """All but the photos."""
        spell: Mapping[str, Any] = {"day": date.isoformat, "documents": list}
        return {
            field.key: spell[field.kind](value) if value is not None and field.kind in spell else value
            for field, value in self.items()
        }

    def to_json(self) -> dict[str, Any]:
        return {**self.values_json(), "photos": [photo.to_json() for photo in self.photos]}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        """Unchecked: what users send goes through `processing.production.documents`."""
        read: Mapping[str, Any] = {"day": date.fromisoformat, "documents": tuple}
        values = {
            key: read[field.kind](stored[key]) if field.kind in read else stored[key]
            for key, field in FIELDS.items()
            if stored.get(key) is not None
        }
        return cls(**values, photos=tuple(map(Photo.from_json, stored.get("photos", ()))))

    @property
    def is_digital(self) -> bool:
        return self.camera_kind == "digital" or self.sensor_pixel_um is not None

    @property
    def is_film(self) -> bool:
        return not self.is_digital and bool(self.camera_kind or self.scan_pixel_um or self.film)

    @property
    def scale_of_photos(self) -> float | None:
        """As stated, or else as it follows from the flight."""
        frame_pixel_um = self.sensor_pixel_um or self.scan_pixel_um
        if self.photo_scale:
            return self.photo_scale
        if self.flying_height_m and self.focal_length_mm:
            return self.flying_height_m / self.focal_length_mm * 1000
        return self.ground_pixel_m / frame_pixel_um * 1e6 if self.ground_pixel_m and frame_pixel_um else None

    @property
    def source_pixel_m(self) -> float | None:
        """A photo's pixel on the ground (table 4.1)."""
        frame_pixel_um, scale = self.sensor_pixel_um or self.scan_pixel_um, self.scale_of_photos
        return self.ground_pixel_m or (frame_pixel_um * scale / 1e6 if frame_pixel_um and scale else None)

    @property
    def photos_used(self) -> int | None:
        return max(self.photo_count or 0, len(self.photos)) or None

    @cached_property
    def days(self) -> Days | None:
        """Of the whole flight."""
        flown = Days(self.flown_from, self.flown_to or self.flown_from) if self.flown_from else None
        return spanning([flown, *(Days(photo.day, photo.day) for photo in self.photos)])

    @cached_property
    def days_by_sheet(self) -> dict[str, Days]:
        """By `flight_key`."""
        found: dict[str, Days] = {}
        for photo in self.photos:
            for key in map(flight_key, photo.sheets):
                first, last = found.get(key, (photo.day, photo.day))
                found[key] = Days(min(first, photo.day), max(last, photo.day))
        return found


def days_of_sheet(name: str, days_by_sheet: Mapping[str, Days]) -> Days | None:
    """One list may call a sheet by its file's name and by its godło."""
    return spanning(map(days_by_sheet.get, keys_of_sheet(name)))
