"""What a reviewer does in the browser, done from the generator's knowledge of where things lie."""

import json
import random
from collections.abc import Collection
from dataclasses import dataclass, field

from django.contrib.auth.models import User
from shapely import to_geojson
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from processing.synthetic.sample import Position, Sample, on_ground
from qc.models import Delivery, Seam, SheetVersion, Status
from qc.models.defects import Defect
from qc.operations import decisions, defects, looking, points, seams

POINTING_ERROR_M = 0.03
SEED = 1


@dataclass
class Review:
    delivery: Delivery
    sample: Sample
    user: User
    noise: random.Random = field(default_factory=lambda: random.Random(SEED))

    def version(self, sheet: str) -> SheetVersion:
        return self.delivery.versions.get(sheet__name=sheet, replaced=False)

    def measure(self, name: str, sheet: str, seen: Position) -> None:
        point = self.delivery.project.points.get(name=name)
        points.measure_point(point, self.version(sheet), self.user, *self._pointed(seen))

    def measure_targets(self, sheet: str, most: int | None = None) -> None:
        for target in [target for target in self.sample.targets if target.sheet == sheet][:most]:
            self.measure(target.name, sheet, target.seen)

    def observe_edges(self, sheets: Collection[str]) -> None:
        """Those between any two of the sheets."""
        for seam in Seam.objects.of_delivery(self.delivery.pk).exclude(kind=Seam.Kind.SEAMLINE):
            names = seam.first.sheet.name, seam.second.sheet.name
            for crossing in self.sample.crossings:
                if set(crossing.seen) == set(names) <= set(sheets):
                    marks = (self._pointed(crossing.seen[name]) for name in names)
                    seams.observe_seam(seam, self.user, *marks)

    def seamline(self, sheet: str) -> Seam:
        return Seam.objects.get(first=self.version(sheet), kind=Seam.Kind.SEAMLINE)

    def observe_seamline(self, sheet: str) -> None:
        """Nothing is broken there, so each place is marked twice."""
        seam = self.seamline(sheet)
        for share in (0.3, 0.7):
            place = shape(seam.line).interpolate(share, normalized=True)
            seams.observe_seam(seam, self.user, *(self._pointed((place.x, place.y)) for _mark in range(2)))

    def mark_defect(self, sheet: str, place: BaseGeometry, kind: str, severity: str, words: str) -> Defect:
        outline = json.loads(to_geojson(on_ground(place)))
        return defects.mark_defect(self.version(sheet), self.user, outline, kind, severity, words)

    def accept(self, sheet: str) -> None:
        decisions.decide(self._look_at(sheet), self.user, Status.ACCEPTED)

    def reject(self, sheet: str, reason: str) -> None:
        decisions.decide(self._look_at(sheet), self.user, Status.REJECTED, reason=reason)

    def _look_at(self, sheet: str) -> SheetVersion:
        version = self.version(sheet)
        looking.record_views(version, self.user, [(version.west, version.south, version.east, version.north)])
        looking.confirm_visual_check(version, self.user)
        return version

    def _pointed(self, position: Position) -> Position:
        east_m, north_m = (self.noise.gauss(0, POINTING_ERROR_M) for _axis in range(2))
        return position[0] + east_m, position[1] + north_m
