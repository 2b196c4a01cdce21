"""A change of limits, in words."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext as _

from processing.messages import DECIMAL_SIGN
from processing.rules.catalogue import DEFINITIONS
from processing.rules.catalogue.definitions import UNSET, Setting
from processing.rules.overrides import MODE

MOST_LINES = 20  # another profile changes a hundred


def limits_note(details: Mapping[str, Any]) -> str:
    changes = details["changes"]
    lines = [details["reason"], *(_line(*change) for change in changes[:MOST_LINES])]
    if len(changes) > MOST_LINES:
        lines.append(_("Further changes: %(n)d.") % {"n": len(changes) - MOST_LINES})
    return "\n".join(filter(None, lines))


def _line(check_id: str, key: str, before: Any, after: Any) -> str:
    definition = DEFINITIONS[check_id]
    setting = next((each for each in (MODE, *definition.settings) if each.key == key), None)
    label = gettext(setting.label) if setting else _("Clause")
    return f"{gettext(definition.title)} · {label}: {_value(setting, before)} → {_value(setting, after)}"


def _value(setting: Setting | None, value: Any) -> str:
    if setting is None:
        return str(value)
    if value == UNSET and setting.unset:
        return gettext(setting.unset)
    if setting.kind == "choice":
        return gettext(setting.choices[value])
    if setting.kind == "flag":
        return _("yes") if value else _("no")
    if setting.kind == "length":
        return str(value).replace(".", gettext(DECIMAL_SIGN))
    amount, unit = (value * 100, "%") if setting.kind == "share" else (value, setting.unit)
    return f"{amount:.10g} {unit}".strip().replace(".", gettext(DECIMAL_SIGN))
