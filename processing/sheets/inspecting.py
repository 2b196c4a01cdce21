"""The automatic inspection of a set of files, with no database."""

from collections import OrderedDict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path

from shapely import Polygon, STRtree

from processing.errors import InputError
from processing.inspection.matches import Matching
from processing.inspection.picture import Picture
from processing.inspection.reference import match_reference
from processing.inspection.seams import InspectedSeam
from processing.inspection.suspects.finding import find_suspects
from processing.inspection.suspects.records import Suspect
from processing.inspection.tone import ToneStep
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.photometry.sources import Source, outline_of
from processing.rasters.discovery import ImageFile
from processing.rasters.mask import ValidMask
from processing.rules.checks import Check
from processing.rules.inspection import judge_reference, judge_suspects, median_offset_m
from processing.rules.order import Order
from processing.rules.review import MatchedSeam, ObservedSeam
from processing.seams.edges import Edge
from processing.sheets.measuring import MeasuredSheet, Placement
from processing.sheets.seam_sides import inspect_seam

# Each holds a cache of tiles.
OPEN_SHEETS = 3


@dataclass(frozen=True)
class InspectedSheet:
    suspects: Sequence[Suspect] | None = None
    reference: Matching | None = None  # in the sheet's own CRS
    obstacle: Message | None = None
    reference_obstacle: Message | None = None

    @property
    def median_offset_m(self) -> float | None:
        return median_offset_m([each.offset_m for each in self.reference.matches] if self.reference else [])

    def checks(self, pixel_m: float | None, order: Order) -> list[Check]:
        checks = judge_suspects(None if self.suspects is None else len(self.suspects), order, self.obstacle)
        if self.reference or self.reference_obstacle:
            checks += judge_reference(self.median_offset_m, pixel_m, order, self.reference_obstacle)
        return checks


@dataclass(frozen=True)
class CheckedSeam:
    first: str
    second: str
    edge: Edge
    pixel_m: float  # the coarser sheet's; 0 where it is unknown
    number: int | None = None  # of a seamline, in its file
    inspected: InspectedSeam | None = None
    tone: ToneStep | None = None
    unread: bool = False  # it was tried, and a file could not be read

    @property
    def observed(self) -> ObservedSeam:
        if self.inspected is None:
            return ObservedSeam(self.pixel_m, matched=MatchedSeam(unread=True) if self.unread else None)
        offsets_m = [match.offset_m for match in self.inspected.matching.matches] if self.pixel_m else []
        tone = (self.tone.delta_e, self.tone.brightness_levels) if self.tone else (None, None)
        matched = MatchedSeam(len(offsets_m), max(offsets_m, default=None), *tone)
        return ObservedSeam(self.pixel_m, matched=matched)


class Inspector:
    """It sees each sheet as that is measured, and the seams once all are placed."""

    def __init__(self, scratch: Path, references: Sequence[Source] = ()) -> None:
        self._scratch, self._references = scratch, references
        self._outlines: dict[str, STRtree] = {}
        self._images: dict[int, ImageFile] = {}
        self._open: OrderedDict[int, Picture] = OrderedDict()
        assumed = _("%(file)s names no coordinate system: that of each sheet is assumed.")
        self.warnings = [message(assumed, file=each.name) for each in references if not each.header.crs]

    def sheet(
        self, index: int, image: ImageFile, sheet: MeasuredSheet, progress: Callable[[float], None]
    ) -> InspectedSheet:
        record = sheet.record
        self._images[index] = image
        sheet.mask.save(self._mask_path(index))  # those of thousands of sheets would fill the memory
        with Picture(
            image, record.header, crs=record.crs, frame=record.crs, footprint=sheet.footprint, mask=sheet.mask
        ) as picture:
            try:
                found = InspectedSheet(find_suspects(picture, record.proposed_bit_depth, progress))
            except Exception as error:
                found = InspectedSheet(obstacle=self._warn(error, image))
            try:
                return replace(found, reference=self._match(picture)) if self._references else found
            except InputError as error:
                return replace(found, reference_obstacle=error.message)
            except Exception as error:
                return replace(found, reference_obstacle=self._warn(error, image))

    def seams(
        self,
        edges: Sequence[tuple[int, int, Edge]],
        sheets: Mapping[int, MeasuredSheet],
        placed: Mapping[int, Placement],
        frame: str | None,
    ) -> Iterator[InspectedSeam | None]:
        """One for each edge; None, with a warning, where it cannot be inspected."""
        try:
            for first, second, edge in edges:
                try:
                    sides = [
                        self._picture(each, sheets[each], placed[each], frame) for each in (first, second)
                    ]
                    yield inspect_seam(sides[0], sides[1], edge)
                except Exception as error:
                    self._warn(error, self._images[first], self._images[second])
                    yield None
        finally:
            while self._open:
                self._open.popitem()[1].close()

    def _warn(self, error: Exception, *images: ImageFile) -> Message:
        """As in the portal, one sheet that defeats the inspection holds up no other."""
        names = " / ".join(dict.fromkeys(each.path.name for each in images))
        template = _("%(file)s could not be inspected (%(cause)s).")
        cause = message(template, file=names, cause=type(error).__name__)
        self.warnings.append(error.message if isinstance(error, InputError) else cause)
        return self.warnings[-1]

    def _match(self, sheet: Picture) -> Matching:
        if sheet.frame is None:
            raise InputError(_("The sheet names no coordinate system. State one with --crs."))
        if sheet.frame not in self._outlines:
            outlines = [outline_of(each.header, sheet.frame) or Polygon() for each in self._references]
            self._outlines[sheet.frame] = STRtree(outlines)
        tree = self._outlines[sheet.frame]
        near = [i for i in sorted(tree.query(sheet.footprint)) if (tree.geometries[i] & sheet.footprint).area]
        if not near:
            raise InputError(_("No reference orthophoto reaches the sheet."))
        with ExitStack() as files:
            references = [
                files.enter_context(
                    Picture(each.image, each.header, crs=each.header.crs or sheet.frame, frame=sheet.frame)
                )
                for each in (self._references[index] for index in near)
            ]
            return match_reference(sheet, references)

    def _picture(self, index: int, sheet: MeasuredSheet, placement: Placement, frame: str | None) -> Picture:
        if index not in self._open:
            self._open[index] = Picture(
                self._images[index],
                sheet.record.header,
                crs=sheet.record.crs,
                frame=frame,
                footprint=placement.footprint,
                mask=ValidMask.load(self._mask_path(index)),
            )
            if len(self._open) > OPEN_SHEETS:
                self._open.popitem(last=False)[1].close()
        self._open.move_to_end(index)
        return self._open[index]

    def _mask_path(self, index: int) -> Path:
        return self._scratch / f"mask-{index}.npy"
