"""Gathering a record item by item, whatever the format. Whatever is mistyped is refused by its name."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from processing.deliveries.flights import MAX_NAME_LENGTH, MAX_ROWS, flight_key
from processing.errors import InputError
from processing.grids.spelling import plain
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.production.fields import DOCUMENTS, FIELDS, Field
from processing.production.record import Photo, ProductionRecord
from processing.production.spellings import DOCUMENT_CODES, KEYS, UNIT_IN_KEY, nearest, squeezed
from processing.production.values import LIST_MARKS, read_day, read_value, unit_named
from processing.vectors.text import quotable

MAX_PHOTOS = MAX_ROWS
MAX_USES = 4 * MAX_PHOTOS  # of a photo for a sheet
UNIT_IN_LABEL = re.compile(r"(.*?)(?:[(\[]([^()\[\]]*)[)\]]|[ ,_]([^ ,_:()\[\]]+))[ :]*")
FILM_ONLY = ("film", "scan_pixel_um", "film_resolution_lp_mm")
HANDED_OVER = Field("documents", "flag", "")


@contextmanager
def located(place: str | Message) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(_("%(file)s: %(cause)s"), file=place, cause=error.message) from None


def recognised(name: str) -> tuple[str, str | None] | None:
    """The key or document that a name means, and the unit that it gives."""
    name = name[:MAX_NAME_LENGTH]
    if name in DOCUMENTS or name in FIELDS:
        return name, None
    if key := KEYS.get(squeezed(name)) or DOCUMENT_CODES.get(squeezed(name)):
        # Squeezing drops the µ of “µm”.
        in_name = UNIT_IN_LABEL.fullmatch(name)
        unit = in_name and (in_name[2] or in_name[3])
        return key, unit_named(unit) if unit and UNIT_IN_KEY.search(key) else None
    if (match := UNIT_IN_LABEL.fullmatch(name)) and (unit := unit_named(match[2] or match[3] or "")):
        return (KEYS[squeezed(match[1])], unit) if squeezed(match[1]) in KEYS else None
    return None


@dataclass
class Draft:
    today: date
    values: dict[str, Any] = field(default_factory=dict)  # None where an item is named and left empty
    photos: dict[str, tuple[Photo, dict[str, None]]] | None = None  # each with its sheets, in order
    warnings: list[Message] = field(default_factory=list)
    uses: int = 0

    def state(self, name: str, raw: object, unit: str | None = None) -> None:
        found = recognised(name)
        if not found:
            raise _unknown(name)
        key, unit = found[0], unit or found[1]
        with located(message(_("“%(key)s”"), key=quotable(name))):
            value = read_value(FIELDS.get(key, HANDED_OVER), raw, self.today, unit)
        earlier = self.values.get(key)
        if key in DOCUMENTS or key == "documents":
            if value is not None:
                codes = {*(self.values.get("documents") or ()), *(value if key in FIELDS else [key] * value)}
                self.values["documents"] = tuple(code for code in DOCUMENTS if code in codes)
        elif None not in (value, earlier) and value != earlier:
            raise InputError(_("“%(key)s” is stated twice, with different values."), key=quotable(name))
        elif earlier is None:
            self.values[key] = value

    def add_photo(self, name: str, day: str, sheets: Sequence[str]) -> None:
        """A photo may come again, for further sheets."""
        photo = Photo(_usable(name), read_day(day, self.today))
        self.photos = self.photos or {}
        earlier, names = self.photos.setdefault(photo.name.casefold(), (photo, {}))
        if earlier.day != photo.day:
            raise InputError(_("Photo %(name)s is listed with two dates."), name=photo.name)
        listed = [each for cell in sheets for each in LIST_MARKS.split(cell) if flight_key(each).strip("-")]
        self.uses += len(listed)
        if len(self.photos) > MAX_PHOTOS or self.uses > MAX_USES:
            template = _("A record lists at most %(photos)d photos, and %(uses)d uses of them for sheets.")
            raise InputError(template, photos=MAX_PHOTOS, uses=MAX_USES)
        names.update(dict.fromkeys(map(_usable, listed)))

    def record(self, earlier: ProductionRecord | None = None) -> ProductionRecord:
        """The items and the photos are two parts. One that the draft lacks is taken from `earlier`."""
        record = earlier or ProductionRecord()
        if self.photos is None or any(value is not None for value in self.values.values()):
            record = ProductionRecord(**self.values, photos=record.photos)
        if self.photos is not None:
            photos = (replace(photo, sheets=tuple(names)) for photo, names in self.photos.values())
            record = replace(record, photos=tuple(photos))
        _refuse_contradictions(record)
        return record


def _usable(name: str) -> str:
    name = plain(name)
    if not (0 < len(name) <= MAX_NAME_LENGTH and name.isprintable()):
        raise InputError(_("“%(value)s” is not the name of a photo or a sheet."), value=quotable(name))
    return name


def _unknown(name: str) -> InputError:
    known = {**DOCUMENT_CODES, **KEYS, "photos": "photos"}
    if close := nearest(squeezed(name), known):
        template = _("“%(key)s” is not an item of the record. Did you mean “%(close)s”?")
        return InputError(template, key=quotable(name), close=known[close])
    return InputError(
        _("“%(key)s” is not an item of the record. The template has them all."), key=quotable(name)
    )


def _refuse_contradictions(record: ProductionRecord) -> None:
    of_film = [key for key in FILM_ONLY if getattr(record, key) is not None]
    if record.is_digital and (of_film or record.camera_kind == "film"):
        template = _("“%(film)s” says that the camera is for film, and “%(digital)s” that it is digital.")
        digital = "camera_kind" if record.camera_kind == "digital" else "sensor_pixel_um"
        film, digital = (FIELDS[key].label for key in ((*of_film, "camera_kind")[0], digital))
        raise InputError(template, film=message(film), digital=message(digital))
    if record.flown_to and not record.flown_from:
        raise InputError(_("Give the first day of the flight too."))
    if record.flown_from and record.flown_to and record.flown_to < record.flown_from:
        raise InputError(_("The last day is before the first."))
