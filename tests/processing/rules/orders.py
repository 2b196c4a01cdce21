"""Orders to judge by."""

from processing.rules.order import Order
from processing.rules.profile import Profile
from processing.rules.profile_files import load_profile


def order(overrides=None, **terms):
    rules = load_profile("gugik-2000").rules
    changed = {check_id: {**rules[check_id], **settings} for check_id, settings in (overrides or {}).items()}
    return Order(Profile("test", {**rules, **changed}), **terms)


def by_id(checks):
    return {check.id: check for check in checks}
