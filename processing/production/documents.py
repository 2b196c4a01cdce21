"""A record as keys and values: TOML, JSON and the API."""

from collections.abc import Mapping
from datetime import date

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.messages import message
from processing.production.draft import Draft, located
from processing.production.spellings import squeezed
from processing.production.tables import photo_column
from processing.vectors.text import quotable

PHOTO_LISTS = ("photos", "zdjecia")


def read_document(document: object, today: date) -> Draft:
    if not isinstance(document, Mapping):
        raise InputError(_("A record is a set of keys with values. See the template."))
    draft = Draft(today)
    for key, value in document.items():
        if squeezed(key) in PHOTO_LISTS and not isinstance(value, int):
            _read_photos(draft, value)
        elif isinstance(value, Mapping):  # under a heading, which says nothing
            for inner in value.items():
                draft.state(*inner)
        else:
            draft.state(key, value)
    return draft


def _read_photos(draft: Draft, photos: object) -> None:
    if not (isinstance(photos, list) and all(isinstance(photo, Mapping) for photo in photos)):
        raise InputError(_("“photos” is a list, with a “name”, a “date” and “sheets” for each photo."))
    draft.photos = {}
    for number, photo in enumerate(photos, start=1):
        with located(message(_("photo %(number)d"), number=number)):
            for key in photo:
                if photo_column(key) not in ("name", "date", "sheets"):
                    raise InputError(_("“%(key)s” is not “name”, “date” or “sheets”."), key=quotable(key))
            stated = {photo_column(key): value for key, value in photo.items() if value is not None}
            sheets = stated.get("sheets", [])
            names = list(map(str, sheets if isinstance(sheets, list) else [sheets]))
            draft.add_photo(str(stated.get("name", "")), str(stated.get("date", "")), names)
