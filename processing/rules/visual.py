"""The visual check (§17.7)."""

import math
from dataclasses import dataclass

from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rules.checks import Check, Limit, Value
from processing.rules.order import Order


@dataclass(frozen=True)
class Proof:
    """What was on screen at 1:1, and what the project asks for."""

    seen_share: float = 0
    required_share: float = 0
    stops: int = 0
    unseen_stops: int = 0
    carried_share: float = 0  # seen on an earlier version, where that is the same


NO_PROOF = Proof()


def judge_visual(
    order: Order, *, looked_at: bool = False, open_major_defects: int = 0, proof: Proof = NO_PROOF
) -> list[Check]:
    rule = order.profile["visual"]
    if open_major_defects:
        note = message(_("Major defects that are open: %(count)d."), count=open_major_defects)
        return order.profile.in_force(rule.check(rule.verdict(False), None, "confirmed", note=note))
    # Rounded down, so that a share which falls short never reads as enough.
    share = math.floor(round(proof.seen_share * 1000, 6)) / 1000
    lack = _lack(looked_at, proof)
    figures: tuple[Value, Limit, str] = (
        (share, proof.required_share, "share")
        if proof.required_share
        else (None if lack else "confirmed", "confirmed", "")
    )
    verdict = "not_measured" if lack else rule.verdict(True)
    said = _with_carried(lack or _evidence(share, proof), proof)
    return order.profile.in_force(rule.check(verdict, *figures, said))


def _with_carried(note: Message | None, proof: Proof) -> Message | None:
    if not note or not proof.carried_share:
        return note
    template = _("%(seen)s Carried over from the earlier version: %(percent)d %% of the sheet.")
    return message(template, seen=note, percent=math.floor(round(proof.carried_share * 100, 6)))


def _lack(looked_at: bool, proof: Proof) -> Message | None:
    if proof.seen_share < round(proof.required_share, 9):
        return message(_("Too little of the sheet has been seen at 1:1."))
    if proof.unseen_stops:
        template = _("Stops not yet seen: %(unseen)d of %(stops)d.")
        return message(template, unseen=proof.unseen_stops, stops=proof.stops)
    return None if looked_at else message(_("Nobody has confirmed it."))


def _evidence(share: float, proof: Proof) -> Message | None:
    """A decision keeps its checks, and so keeps this."""
    percent = math.floor(round(share * 100, 6))
    if proof.stops:
        template = _("Seen at 1:1: %(percent)d %% of the sheet, and every stop (%(stops)d).")
        return message(template, percent=percent, stops=proof.stops)
    return message(_("Seen at 1:1: %(percent)d %% of the sheet."), percent=percent) if share else None
