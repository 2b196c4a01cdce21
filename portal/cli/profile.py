"""`orthoqc profile`."""

from argparse import Namespace
from importlib import import_module

from portal.cli import output
from processing.errors import InputError
from processing.rules.profile import DEFAULT_PROFILE, SHIPPED_PROFILES, about_profile
from processing.rules.profile_files import ProfileFile, open_profile, profile_text


def run(arguments: Namespace) -> int:
    if arguments.save and not (arguments.project and (arguments.name or arguments.set)):
        raise InputError("--save needs --project, and a profile or --set.")
    if arguments.project:
        import_module("portal.cli.database").open_database()
        import_module("portal.cli.project_limits").run(arguments)
    elif arguments.name or arguments.set or arguments.output:
        show(open_profile(arguments.name or DEFAULT_PROFILE, arguments.set), arguments)
    else:
        _list(arguments.json)
    return 0


def show(found: ProfileFile, arguments: Namespace) -> None:
    if arguments.output:
        arguments.output.write_text(profile_text(found), encoding="utf-8")
    if arguments.json:
        stated = {"name": found.profile.name, "extends": found.extends, "terms": found.terms}
        output.print_json({**stated, "overrides": found.overrides, "rules": found.profile.rules})
    elif not arguments.output:
        print(profile_text(found), end="")


def _list(as_json: bool) -> None:
    profiles = [{"name": name, **about_profile(name)["en"]} for name in SHIPPED_PROFILES]
    if as_json:
        output.print_json({"profiles": profiles})
    else:
        output.print_table(
            ["Profile", "Title", "How well sourced"], (list(each.values()) for each in profiles)
        )
