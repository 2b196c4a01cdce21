"""Classes for the sample's check points, so that the analysis has groups to compare."""

from shapely import Point, Polygon

from processing.synthetic import layout
from processing.synthetic import sample as synthetic
from qc.models import CheckPoint, Project

NEAR_M = 40


def classify_points(project: Project) -> None:
    """As their table would have. Call it before they are measured."""
    covers = {
        name: Polygon([synthetic.projected((east, north)) for east, north in outline.exterior.coords])
        for name, outline in (("Town", layout.TOWN), ("Forest", layout.FOREST))
    }
    points = list(project.points.filter(point_class=""))
    for point in points:
        place = Point(point.easting, point.northing)
        point.point_class = "Target" if "cross" in point.description else "Cover"
        point.terrain = next((name for name, area in covers.items() if area.dwithin(place, NEAR_M)), "Fields")
    CheckPoint.objects.bulk_update(points, ["point_class", "terrain"])
