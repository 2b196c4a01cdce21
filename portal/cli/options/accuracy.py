"""The flags of the commands on accuracy."""

from pathlib import Path

from portal.cli.options.common import AddCommand, add_terms, number


def add_commands(command: AddCommand) -> None:
    accuracy = command("accuracy", "accuracy", "judge a table of surveyed and measured positions")
    accuracy.add_argument("file", type=Path, metavar="FILE")
    accuracy.add_argument(
        "--images", type=number(int, 1, 1e9), default=1, metavar="N", help="number of source photos"
    )
    add_terms(accuracy)
