"""The table of everything that a person set aside: waivers and exclusions."""

from collections.abc import Iterator

from processing.documents.exports.table import Column, Row, Source, Table
from processing.messages import gettext_noop as _


def waivers_table(source: Source) -> Table:
    columns = (
        Column("kind", _("Kind")),
        Column("subject", _("Concerns")),
        Column("sheet", _("Sheet")),
        Column("checks", _("Checks")),
        Column("reason", _("Reason")),
        Column("by", _("Who")),
        Column("at", _("When"), "time"),
    )
    return Table("waivers", _("Waivers"), columns, lambda: _rows(source))


def _rows(source: Source) -> Iterator[Row]:
    dossier, say = source.dossier, source.say
    if (signed := dossier["sign_off"]) and signed["reason"]:
        yield {**signed, "kind": say(_("Waiver at sign-off")), "subject": dossier["delivery"]["name"]}
    for sheet in dossier["sheets"]:
        if (decision := sheet["decision"]) and decision["waiver"]:
            yield {
                **decision,
                "kind": say(_("Sheet accepted with a waiver")),
                "subject": sheet["name"],
                "sheet": sheet["name"],
                "checks": ", ".join(decision["waived"]),
                "reason": decision["waiver"],
            }
    for seam in dossier["seams"]:
        if seam["waiver"]:
            yield {**seam["waiver"], "kind": say(_("Edge waived")), "subject": seam["name"]}
    for each in dossier["exclusions"]:
        kind = _("Point excluded") if each["sheet"] is None else _("Point not identifiable")
        yield {**each, "kind": say(kind), "subject": each["name"]}
