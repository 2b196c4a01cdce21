"""What is drawn over the picture, each part giving way to the lettering before it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import shapely

from processing.documents.words import Words
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.printing import contours, divisions, lettering
from processing.printing.drawing import Drawing
from processing.printing.frames import Frame
from processing.printing.labels import Label
from processing.printing.paper import Paper
from processing.printing.surface import Surface

NO_ROOM = _("Names were left out for lack of room: %(count)d.")
THINNED = _("Spot heights were left out, for lack of room or to keep to 5 on 1 dm² (§19.1): %(count)d.")


@dataclass
class Overlays:
    drawing: Drawing
    frame: Frame
    paper: Paper
    say: Words
    listed: list[str] = field(default_factory=list)  # those that show
    warnings: list[Message] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.area = self.paper.shape(self.frame.area)
        shapely.prepare(self.area)

    def add_labels(self, labels: Sequence[Label]) -> str:
        """Returns the sheet's name, which is blank without names."""
        points = [
            each for each in labels if each.kind != "unit" and self.frame.area.intersects(each.geometry)
        ]
        names, spots = lettering.names_among(points), [each for each in points if each.height_m is not None]
        heights = lettering.draw_heights(self.drawing, spots, self.paper, self.area, self.say)
        written = lettering.draw_names(self.drawing, names, self.paper, self.area)
        for title, given, shown, warning in (
            (_("geographical names"), names, written, NO_ROOM),
            (_("spot heights"), spots, heights, THINNED),
        ):
            self.listed += [self.say(title)] * bool(shown)
            self.warnings += [message(warning, count=len(given) - shown)] * (shown < len(given))
        return names[0].text if names else ""

    def add_units(self, labels: Sequence[Label]) -> list[divisions.Unit]:
        units = divisions.units_on(labels, self.paper, self.area)
        if units and (lines := divisions.boundaries(units, self.area)).length:
            divisions.draw_boundaries(self.drawing, lines)
            self.listed.append(self.say(_("administrative boundaries")))
        return units

    def add_contours(self, lines: list[contours.Contour], surface: Surface, colour: str) -> None:
        contours.draw_contours(self.drawing, lines, surface, self.area, colour, self.say)
        self.listed += [self.say(_("contours"))] * bool(lines)
