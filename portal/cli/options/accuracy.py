"""The flags of the commands on accuracy."""

from pathlib import Path

from portal.cli.options.common import AddCommand, add_table_options, add_terms, number
from portal.cli.options.ordered import add_ordered

COUNT = number(int, 1, 1e9)


def add_commands(command: AddCommand) -> None:
    accuracy = command("accuracy", "accuracy", "judge a table of surveyed and measured positions")
    accuracy.add_argument("file", type=Path, metavar="FILE")
    accuracy.add_argument("--images", type=COUNT, default=1, metavar="N", help="number of source photos")
    accuracy.add_argument(
        "--slope", type=number(float, 0, 90), metavar="DEGREES", help="the slope at points that state none"
    )
    accuracy.add_argument(
        "--survey-error",
        type=number(float, 0, 1000),
        metavar="METRES",
        help="the error of points that state none",
    )
    add_terms(accuracy)

    plan = command("plan-points", "survey_plan", "propose where to survey check points")
    plan.add_argument(
        "paths", type=Path, nargs="*", metavar="PATH", help="delivered sheets, or folders of them"
    )
    plan.add_argument("--crs", metavar="C", help="the coordinate system (default: the first sheet's)")
    add_ordered(plan)
    plan.add_argument("--points", type=Path, metavar="FILE", help="a table of the points already surveyed")
    add_table_options(plan)
    plan.add_argument("--avoid", type=Path, metavar="FILE", help="polygons of closed forest or water")
    plan.add_argument(
        "--images", type=COUNT, metavar="N", help="number of source photos (default: of sheets)"
    )
    plan.add_argument("--count", type=COUNT, metavar="N", help="at least this many points in all")
    plan.add_argument(
        "--output", type=Path, metavar="FILE", help="write a .csv, .geojson, .gpkg or .gpx file"
    )
    add_terms(plan)
