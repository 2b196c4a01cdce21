"""The flags of `orthoqc report`."""

from pathlib import Path

from portal.cli.options.common import AddCommand

KINDS = (
    "report",
    "corrections",
    "records",
    "metadata",
    "workbook",
    "tables",
    "geopackage",
    "map_sheet",
    "archive",
)


def add_commands(command: AddCommand) -> None:
    report = command(
        "report", "report", "write a delivery's acceptance report or other document", database=True
    )
    report.add_argument("--project", required=True, metavar="NAME")
    report.add_argument(
        "--output", required=True, type=Path, metavar="FILE", help="its ending chooses: .pdf, .xlsx or .gpkg"
    )
    report.add_argument("--language", choices=["pl", "en"], default="en", help="(default: en)")
    report.add_argument("--delivery", metavar="NAME", help="(default: the newest)")
    report.add_argument("--kind", choices=KINDS, metavar="KIND", help=f"one of: {', '.join(KINDS)}")
    report.add_argument("--sheet", metavar="NAME", help="the one sheet of records, metadata or map_sheet")
    report.add_argument(
        "--uncompressed", action="store_true", help="an archive with uncompressed TIFF copies"
    )
