"""The flags of the commands on photometry."""

from portal.cli.options.common import AddCommand


def add_commands(command: AddCommand) -> None:
    return None
