"""`orthoqc profile --project`."""

from argparse import Namespace

from portal.cli import output
from portal.cli.names import project_named
from portal.cli.profile import show
from processing.errors import InputError
from processing.rules.profile_files import assigned, open_profile
from qc.api.limits import LimitsPreviewSerializer
from qc.limits import changing
from qc.limits.preview import Change, preview_limits
from qc.operations import folders


def run(arguments: Namespace) -> None:
    project = project_named(arguments.project)
    if not (arguments.name or arguments.set):
        show(changing.profile_file(project), arguments)
        return
    if arguments.output:
        raise InputError("--output writes a project's profile as it is saved. Leave out P and --set.")
    found = assigned(
        open_profile(arguments.name) if arguments.name else changing.profile_file(project), arguments.set
    )
    preview = preview_limits(project, changing.order_under(project, found.extends, found.overrides))
    if arguments.save:
        changing.change_limits(project, None, found.extends, found.overrides)
        folders.settle(project.deliveries.latest("pk"))
    if arguments.json:
        output.print_json({**LimitsPreviewSerializer(preview).data, "saved": arguments.save})
        return
    if changes := [*preview.deliveries, *preview.sheets]:
        output.print_table(["Delivery", "Sheet", "Before", "After", "Checks that turn"], map(_row, changes))
    print(f"Sheets that change verdict: {len(preview.sheets)} of {preview.sheets_judged}.")
    print("Saved." if arguments.save else "Nothing is saved until you add --save.")


def _row(change: Change) -> list[str]:
    name = change.version.sheet.name if change.version else "(accuracy)"
    return [
        change.delivery.name,
        name,
        change.before,
        change.after,
        ", ".join(each.id for each in change.checks),
    ]
