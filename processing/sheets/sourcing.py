"""The source images and patches that come with a set of files."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from shapely import Polygon, STRtree

from processing.deliveries.contents import Contents, gather
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.photometry.matching import compare_with_sources
from processing.photometry.patch_tables import ListedPatch, read_patches
from processing.photometry.patches import PatchValues, measure_patch
from processing.photometry.sources import SheetFile, Source, open_source, outline_of
from processing.rasters.discovery import ImageFile
from processing.rules.photometry_appearance import Evidence
from processing.sheets.measuring import MeasuredSheet

NO_SHEETS = _("Every image given is a source or a reference. Name the sheets before the flags.")


@dataclass(frozen=True)
class Sourcing:
    sources: Sequence[Source] = ()
    patches: dict[Path, list[tuple[ListedPatch, Source | None]]] = field(default_factory=dict)  # by sheet
    _outlines: dict[str | None, STRtree] = field(default_factory=dict)  # in each CRS that a sheet has

    @property
    def warnings(self) -> list[Message]:
        marked = {photo for patches in self.patches.values() for _listed, photo in patches}
        template = _("%(file)s has no georeferencing, so it is compared only on patches (--patches).")
        return [message(template, file=s.name) for s in self.sources if not (s.georeferenced or s in marked)]

    def evidence(self, image: ImageFile, sheet: MeasuredSheet, crs: str | None) -> Evidence:
        """`crs` is that of the patches' coordinates."""
        file = SheetFile(image, sheet.record.header, sheet.record.crs, sheet.mask)
        patches: list[PatchValues] = []
        for listed, photo in self.patches.get(image.path, ()):
            try:
                patches.append(measure_patch(file, listed.patch, photo, crs))
            except InputError as error:
                raise listed.error(error) from None
        appearance = sheet.appearance
        return Evidence(
            appearance.summary, appearance.luminance, compare_with_sources(file, self._near(file)), patches
        )

    def _near(self, sheet: SheetFile) -> list[Source]:
        if sheet.crs not in self._outlines:
            self._outlines[sheet.crs] = STRtree(
                [outline_of(each.header, sheet.crs) or Polygon() for each in self.sources]
            )
        return [
            self.sources[index] for index in self._outlines[sheet.crs].query(Polygon(sheet.header.corners))
        ]


def gather_sources(paths: Sequence[Path], scratch: Path) -> list[ImageFile]:
    contents = gather(paths, scratch) if paths else Contents()
    for _name, error in contents.refusals:
        raise error
    return contents.images


def refuse_namesakes(sources: Sequence[ImageFile]) -> None:
    """In a delivery, the second would replace the first."""
    for name, count in Counter(source.path.name for source in sources).most_common(1):
        if count > 1:
            raise InputError(_("Two sources are called %(file)s. Rename one."), file=name)


def without_sources(contents: Contents, sources: Sequence[ImageFile], named: Iterable[Path]) -> Contents:
    """Sources may lie in the sheets' folder. A file named outright as a sheet stays one."""
    taken = {source.path.resolve() for source in sources} - {path.resolve() for path in named}
    images = [image for image in contents.images if image.path.resolve() not in taken]
    if contents.images and not images:
        raise InputError(NO_SHEETS)
    return replace(contents, images=images)


def read_sourcing(
    sheets: Sequence[ImageFile], images: Sequence[ImageFile], table: Path | None, layout: Sequence[str] | None
) -> Sourcing:
    sources = [open_source(image, layout) for image in images]
    sheet_names, source_names = [sheet.path.name for sheet in sheets], [source.name for source in sources]
    patches = defaultdict(list)
    for listed in read_patches(table) if table else ():
        photo = sources[listed.find(listed.photo, source_names)] if listed.patch.on_photo else None
        patches[sheets[listed.find(listed.sheet, sheet_names)].path].append((listed, photo))
    return Sourcing(sources, dict(patches))
