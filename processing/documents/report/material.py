"""What each part of a document is written from."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from processing.documents.dossier import Act, Dossier, Sheet
from processing.documents.report.album import Album
from processing.documents.report.blocks import Block
from processing.documents.report.drawing import Drawing, placeholder
from processing.documents.report.ground import Ground
from processing.documents.words import UNKNOWN, Words
from processing.messages import gettext_noop as _
from processing.rules.checks import Check
from processing.rules.order import Order
from processing.rules.review import offset_limit_px


@dataclass
class Material:
    dossier: Dossier
    say: Words
    album: Album
    terms: Mapping[str, Mapping[str, str]]  # by subject, such as "defect.kind": each code in words

    @property
    def crs(self) -> str:
        return self.dossier["project"]["crs"]

    @cached_property
    def order(self) -> Order:
        return Order.from_stored(self.dossier["order"])

    @cached_property
    def sheets(self) -> dict[int, Sheet]:
        return {sheet["id"]: sheet for sheet in self.dossier["sheets"]}

    @cached_property
    def checks(self) -> dict[int, list[Check]]:
        return {pk: list(map(Check.from_json, sheet["checks"])) for pk, sheet in self.sheets.items()}

    @cached_property
    def sheets_by_check(self) -> dict[str, list[tuple[Sheet, Check]]]:
        found = defaultdict(list)
        for pk, checks in self.checks.items():
            for check in checks:
                found[check.id].append((self.sheets[pk], check))
        return dict(found)

    @cached_property
    def delivery_checks(self) -> list[Check]:
        return list(map(Check.from_json, self.dossier["accuracy"]["checks"]))

    @cached_property
    def failed_sheets(self) -> list[Sheet]:
        sheets = self.dossier["sheets"]
        return [sheet for sheet in sheets if sheet["verdict"] == "fail" or sheet["status"] == "rejected"]

    def term(self, subject: str, code: str) -> str:
        return self.terms[subject].get(code, code)

    def offset_px(self, offset_m: float, pixel_m: float, unit: str = "") -> str:
        limits = (offset_limit_px(key, pixel_m, self.order) for key in ("limit", "occasional_limit"))
        return self.say.against(offset_m / pixel_m, unit, 2, *limits)

    def author(self, act: Act) -> str:
        return act["by"] or self.say(_("Command line") if act["at"] else UNKNOWN)

    def signature(self, act: Act) -> str:
        return f"{self.author(act)}, {self.say.day(act['at'])}" if act["at"] else self.author(act)

    def close_up(
        self, drawing: Drawing, ground: Ground, source: Sheet | str, beside: Sequence[Sheet] = ()
    ) -> Block:
        """The drawing over a sheet or a stored picture; or in its place, why that cannot be shown."""
        if isinstance(source, str):
            self.album.lay_stored(drawing, ground, source)
        else:
            self.album.lay(drawing, ground, [*beside, source])
        if why := self.album.missing.get(source if isinstance(source, str) else source["id"]):
            return placeholder(drawing.width, drawing.height, why.render(self.say.translate))
        ground.frame(drawing)
        ground.scale_bar(drawing, self.say, 2, ground.height - 2.6, plate=True)
        return drawing.figure()
