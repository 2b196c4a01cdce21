"""`orthoqc points`."""

from argparse import Namespace

from shapely.geometry import Polygon

from portal.cli import output
from processing import crs as crs_tools
from processing.points.reading import read_points
from processing.rasters.discovery import find_images
from processing.rasters.header import read_header


def run(arguments: Namespace) -> int:
    headers = [read_header(image)[0] for image in find_images(arguments.over)] if arguments.over else []
    crs = (
        crs_tools.canonical(arguments.crs) if arguments.crs else next((h.crs for h in headers if h.crs), None)
    )
    footprints = [
        crs_tools.reproject(Polygon(header.corners), header.crs, crs)
        if header.crs and crs
        else Polygon(header.corners)
        for header in headers
    ]
    table = read_points(arguments.file, crs=crs, footprints=footprints, order=arguments.order)
    warnings = [str(warning) for warning in table.warnings]
    if arguments.json:
        points = [
            {
                "id": p.name,
                "easting": p.easting,
                "northing": p.northing,
                "height": p.height,
                "description": p.description,
            }
            for p in table.points
        ]
        output.print_json({"points": points, "warnings": warnings})
        return 0
    for warning in warnings:
        output.console(stderr=True).print(warning)
    output.print_table(
        ["Point", "Easting", "Northing", "Height", "Description"],
        (
            [
                p.name,
                str(p.easting),
                str(p.northing),
                "" if p.height is None else str(p.height),
                p.description,
            ]
            for p in table.points
        ),
    )
    return 0
