"""The flags of `orthoqc profile`."""

from pathlib import Path

from portal.cli.options.common import AddCommand, add_assignments


def add_commands(command: AddCommand) -> None:
    profile = command("profile", "profile", "list profiles, write one as a file, or give one to a project")
    profile.add_argument("name", nargs="?", metavar="P", help="a profile's name or file")
    add_assignments(profile)
    profile.add_argument(
        "--project",
        metavar="NAME",
        help="alone: its profile. With P or --set: the verdicts that would change",
    )
    profile.add_argument("--save", action="store_true", help="make that change to the project")
    profile.add_argument("--output", type=Path, metavar="FILE", help="write the profile here")
