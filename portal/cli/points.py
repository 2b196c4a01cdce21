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
    source_crs = crs_tools.canonical(arguments.points_crs) if arguments.points_crs else None
    table = read_points(
        arguments.file, crs=crs, footprints=footprints, order=arguments.order, source_crs=source_crs
    )
    warnings = [str(warning) for warning in table.warnings]
    if arguments.json:
        points = [
            {
                "id": p.name,
                "easting": p.easting,
                "northing": p.northing,
                "height": p.height,
                "description": p.description,
                **{key: value for key, value in vars(p.details).items() if value not in (None, "")},
            }
            for p in table.points
        ]
        systems = {"crs": crs or table.source_crs, "source_crs": table.source_crs}
        output.print_json({"points": points, **systems, "order": table.order, "warnings": warnings})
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
