"""What the verdict rests on: the profile with its overrides, the software, and the files' checksums."""

from typing import Any

from processing.documents.report import blocks
from processing.documents.report.blocks import Block
from processing.documents.report.checks import clause
from processing.documents.report.material import Material
from processing.documents.words import NONE, Words
from processing.messages import DECIMAL_SIGN
from processing.messages import gettext_noop as _
from processing.rules.catalogue import DEFINITIONS
from processing.rules.catalogue.definitions import UNSET, Setting
from processing.rules.overrides import MODE
from processing.rules.profile import about_profile, shipped_profile

LATE = _("The points, seams and defects are given as they stood on %(time)s, after the sign-off.")


def profile_section(material: Material) -> list[Block]:
    say, dossier, order = material.say, material.dossier, material.order
    about = about_profile(order.profile.name)[say.language]
    made = {*material.sheets_by_check, *(check.id for check in material.delivery_checks)}
    stored = dossier["order"]["profile"]["rules"]
    idle = {
        each: stored[each]["mode"] == "off" for each in DEFINITIONS if each in stored and each not in made
    }
    lossy = {True: _("yes"), False: _("no"), None: _("Not stated")}[order.lossy_allowed]
    pairs = [
        (say(_("Profile")), f"{order.profile.name}: {about['title']}"),
        (say(_("Its sources")), about["sourcing"]),
        (say(_("Pixel size ordered")), say.amount(order.pixel_m, "m") if order.pixel_m else ""),
        (say(_("Bands ordered")), ", ".join(map(say.code, order.bands or ()))),
        (say(_("Bit depth")), str(order.bit_depth)),
        (say(_("Consent to lossy compression")), say(lossy)),
        (say(_("Checks switched off")), ", ".join(say.title(each) for each, off in idle.items() if off)),
        (
            say(_("Checks that did not apply")),
            ", ".join(say.title(each) for each, off in idle.items() if not off),
        ),
        (say(_("Software")), f"OrthoQC {dossier['software']}"),
    ]
    shipped = shipped_profile(order.profile.name).rules
    rows = [
        [say.title(check_id), *_change(check_id, key, shipped.get(check_id, {}).get(key), value, say)]
        for check_id, settings in sorted(dossier["overrides"].items())
        for key, value in sorted(settings.items())
    ]
    header = [say(_("Check")), say(_("Setting")), say(_("In the profile")), say(_("In this project"))]
    unchanged = blocks.paragraph(say(_("The project changes nothing in the profile.")))
    return [
        blocks.heading(say(_("Profile and software"))),
        blocks.facts(pairs),
        *[blocks.note(say(LATE, time=say.moment(dossier["gathered_at"])))] * dossier["late"],
        blocks.heading(say(_("Overrides")), 2),
        blocks.table("3l 3l 2l 2l", header, rows) if rows else unchanged,
    ]


def _change(check_id: str, key: str, before: Any, after: Any, say: Words) -> list[str]:
    settings = DEFINITIONS[check_id].settings if check_id in DEFINITIONS else ()
    if setting := next((each for each in (MODE, *settings) if each.key == key), None):
        return [say.translate(setting.label), _stated(setting, before, say), _stated(setting, after, say)]
    return [say(_("Clause")) if key == "source" else key, clause(str(before or NONE), say), str(after)]


def _stated(setting: Setting, value: Any, say: Words) -> str:
    if value == UNSET and setting.unset:
        return say.translate(setting.unset)
    if setting.kind == "choice":
        return say.translate(setting.choices.get(value, value))
    if setting.kind == "flag":
        return say(_("yes") if value else _("no"))
    if setting.kind == "length":
        return str(value).replace(".", say.translate(DECIMAL_SIGN))
    return (
        say.amount(value * 100, "%") if setting.kind == "share" else say.amount(value, setting.unit).strip()
    )


def checksum_section(material: Material) -> list[Block]:
    say, rows = material.say, []
    for sheet in material.dossier["sheets"]:
        rows.append([sheet["file_name"], str(sheet["number"]), say.code(sheet["status"]), sheet["sha256"]])
        rows += [[name, "", "", sha256] for name, sha256 in sorted(sheet["sidecars"].items())]
    header = [say(_("File")), say(_("Version")), say(_("Decision")), "SHA-256"]
    listed = {"kind": "checksums", "header": header, "rows": rows}
    return [blocks.heading(say(_("Files and checksums"))), listed] if rows else []
