"""A contract's changes to a profile. Whatever is mistyped or out of bounds is refused by its name."""

from difflib import get_close_matches
from itertools import pairwise
from typing import Any

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rules.catalogue import DEFINITIONS
from processing.rules.catalogue.definitions import UNSET, Setting
from processing.rules.profile import OVERRIDDEN, Profile, Rules

MODES = {"binding": _("Binding"), "advisory": _("Advisory"), "off": _("Off")}
MODE = Setting("mode", "choice", _("Mode"), choices=MODES)
MAX_SOURCE_LENGTH = 200
SHOWN_LENGTH = 80


def overridden(profile: Profile, changes: Rules) -> Profile:
    changed = profile.changed({each: _accepted(each, settings) for each, settings in changes.items()})
    for check_id in changes:
        settings = changed.rules[check_id]
        for lower, upper in (pair for run in DEFINITIONS[check_id].ascending for pair in pairwise(run)):
            if UNSET not in (settings[lower], settings[upper]) and settings[lower] > settings[upper]:
                raise InputError(
                    _("In “%(key)s”, %(lower)s is above %(upper)s."), key=check_id, lower=lower, upper=upper
                )
    return changed


def differences(profile: Profile, base: Profile) -> dict[str, dict[str, Any]]:
    found = {
        check_id: {
            key: value
            for key, value in settings.items()
            if key != OVERRIDDEN and value != base.rules[check_id][key]
        }
        for check_id, settings in profile.rules.items()
    }
    return {check_id: settings for check_id, settings in found.items() if settings}


def _accepted(check_id: str, changes: Any) -> dict[str, Any]:
    definition = DEFINITIONS.get(check_id)
    known = {setting.key: setting for setting in (MODE, *definition.settings)} if definition else {}
    accepted: dict[str, Any] = {}
    if not (changes or definition):
        raise _unknown(check_id)
    for key, value in changes.items():
        name = f"{check_id}.{key}".strip(".")
        if definition and key == "source":
            fits = isinstance(value, str) and 0 < len(value) <= MAX_SOURCE_LENGTH and value.isprintable()
            accepted[key], takes = value if fits else None, message(_("a line of 1 to 200 characters"))
        elif key in known:
            accepted[key], takes = known[key].accept(value), _takes(known[key])
        elif definition and not key and value is None:
            continue
        else:
            raise _unknown(name)
        if accepted[key] is None:
            template = _("“%(key)s” cannot be %(value)s. It takes %(takes)s.")
            raise InputError(template, key=name, value=repr(value)[:SHOWN_LENGTH], takes=takes)
    return accepted


def _unknown(name: str) -> InputError:
    names = [
        f"{check_id}.{key}".rstrip(".")
        for check_id, definition in DEFINITIONS.items()
        for key in ("", "mode", "source", *(setting.key for setting in definition.settings))
    ]
    name = name[:SHOWN_LENGTH]
    if name in DEFINITIONS:
        return InputError(
            _("“%(key)s” is a check. Name one of its settings, such as %(key)s.mode."), key=name
        )
    if close := get_close_matches(name, names, n=1, cutoff=0.8):
        template = _("“%(key)s” is not a setting of any check. Did you mean “%(close)s”?")
        return InputError(template, key=name, close=close[0])
    return InputError(_("“%(key)s” is not a setting of any check."), key=name)


def _takes(setting: Setting) -> Message:
    least, most = setting.bounds
    if setting.kind == "length":
        return message(
            _("a length with its unit (%(units)s), such as “0.5 m”"), units=", ".join(setting.units)
        )
    if setting.kind in ("choice", "flag"):
        return message(_("one of: %(choices)s"), choices=", ".join(setting.choices or ("true", "false")))
    if setting.kind == "count":
        return message(_("a whole number from %(least).0f to %(most).0f"), least=least, most=most)
    return message(_("a number from %(least)g to %(most)g"), least=least, most=most)
