"""The flags of the commands on tone."""

from portal.cli.options.common import AddCommand


def add_commands(command: AddCommand) -> None:
    return None
