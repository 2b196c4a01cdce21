"""The flags of `orthoqc storage`."""

from portal.cli.options.common import AddCommand


def add_commands(command: AddCommand) -> None:
    storage = command(
        "storage",
        "storage",
        "give the sizes of originals and derived files; delete or rebuild those",
        database=True,
    )
    storage.add_argument("--project", metavar="NAME", help="(default: all)")
    storage.add_argument(
        "--delete-derived", action="store_true", help="delete overviews, masks and tiles; never an original"
    )
    storage.add_argument("--rebuild", action="store_true", help="make those that are missing, now")
