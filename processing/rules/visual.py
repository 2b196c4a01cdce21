"""The visual check (§17.7)."""

from processing.messages import gettext_noop as _
from processing.messages import message
from processing.rules.checks import Check
from processing.rules.order import Order


def judge_visual(order: Order, *, looked_at: bool = False, open_major_defects: int = 0) -> list[Check]:
    rule = order.profile["visual"]
    if open_major_defects:
        note = message(_("Major defects that are open: %(count)d."), count=open_major_defects)
        check = rule.check("fail", None, "confirmed", note=note)
    elif looked_at:
        check = rule.check("pass", "confirmed", "confirmed")
    else:
        check = rule.check("not_measured", None, "confirmed", note=message(_("Nobody has confirmed it.")))
    return order.profile.in_force(check)
