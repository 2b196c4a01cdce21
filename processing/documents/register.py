"""A dossier's facts by sheet, so that one sheet's cost the same in any delivery."""

from collections import Counter, defaultdict
from functools import cached_property

from processing.deliveries.flights import flight_key, keys_of_sheet
from processing.documents.dossier import Dossier, Json, Sheet
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.production.record import Photo, ProductionRecord


class Register:
    def __init__(self, dossier: Dossier) -> None:
        self.dossier = dossier

    def sheets(self, version_id: int | None) -> list[Sheet]:
        """The one of that version, or all."""
        found = [sheet for sheet in self.dossier["sheets"] if version_id in (None, sheet["id"])]
        if found:
            return found
        if version_id is None:
            raise InputError(_("The delivery has no sheets to describe."))
        raise InputError(_("This version is not among the delivery's sheets. Choose the newest one."))

    def statistics(self, sheet: Sheet) -> Json | None:
        """Of the check points on this sheet alone."""
        return self._statistics.get(sheet["name"])

    def photos(self, sheet: Sheet) -> list[Photo]:
        named = (photo for key in keys_of_sheet(sheet["name"]) for photo in self._photos.get(key, ()))
        return list({photo.name: photo for photo in named}.values())

    def open_defects(self, sheet: Sheet) -> int:
        return self._open_defects[sheet["id"]]

    @cached_property
    def production(self) -> ProductionRecord:
        """Where none is stated, it holds the flight's dates alone, as the API's does."""
        days = zip(("flown_from", "flown_to"), self.dossier["delivery"]["flown"] or (), strict=False)
        return ProductionRecord.from_json(self.dossier["production"] or dict(days))

    @cached_property
    def _statistics(self) -> dict[str, Json]:
        analysis = self.dossier["accuracy"].get("analysis")
        return {group["name"]: group for group in analysis["by_sheet"]} if analysis else {}

    @cached_property
    def _photos(self) -> dict[str, list[Photo]]:
        found = defaultdict(list)
        for photo in self.production.photos:
            for name in photo.sheets:
                found[flight_key(name)].append(photo)
        return found

    @cached_property
    def _open_defects(self) -> Counter[int]:
        return Counter(defect["stands_on"] for defect in self.dossier["defects"] if defect["outstanding"])
