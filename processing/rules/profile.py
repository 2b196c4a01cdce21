"""Profiles: the limits, as data. A shipped one states only where it differs from `gugik-2000`."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Self

from processing.messages import Message
from processing.rules.catalogue import DEFINITIONS
from processing.rules.catalogue.definitions import UNSET
from processing.rules.checks import Check, CheckVerdict, Limit, Value
from processing.rules.lengths import Length

DEFAULT_PROFILE = "gugik-2000"
SHIPPED_PROFILES = (DEFAULT_PROFILE, "pl-2011", "jrc-lpis", "asprs-2023", "nssda")
FOLDER = Path(__file__).parent / "profiles"
# What a profile's file says of itself.
HEADINGS = ("name", "extends", "about", "terms")
OVERRIDDEN = "overridden"

Rules = Mapping[str, Mapping[str, Any]]


@dataclass(frozen=True)
class Rule:
    id: str
    settings: Mapping[str, Any]

    def stated(self, key: str) -> bool:
        return bool(self.settings[key] != UNSET)

    def number(self, key: str) -> float:
        return float(self.settings[key])

    def length(self, key: str) -> Length | None:
        return Length.parse(self.settings[key])

    def verdict(self, within: bool) -> CheckVerdict:
        if within:
            return "pass"
        return "fail" if self.settings["mode"] == "binding" else "warn"

    def check(
        self,
        verdict: CheckVerdict,
        value: Value,
        limit: Limit,
        unit: str = "",
        note: Message | None = None,
        *,
        may_bind: bool = True,
    ) -> Check:
        binding = may_bind and self.settings["mode"] == "binding"
        source, overridden = self.settings["source"], self.settings.get(OVERRIDDEN, False)
        return Check(self.id, value, limit, unit, verdict, source, binding, note, overridden=overridden)


@dataclass(frozen=True)
class Profile:
    name: str
    rules: Rules

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> Self:
        """As it stood at a decision. A check that did not exist then is off."""
        rules = {
            check_id: {**settings, **stored["rules"].get(check_id, {"mode": "off"})}
            for check_id, settings in shipped_profile(DEFAULT_PROFILE).rules.items()
        }
        return cls(stored["name"], rules)

    def __getitem__(self, check_id: str) -> Rule:
        return Rule(check_id, self.rules[check_id])

    def in_force(self, *checks: Check) -> list[Check]:
        return [check for check in checks if self.rules[check.id]["mode"] != "off"]

    def changed(self, changes: Rules) -> "Profile":
        """As a contract has it. A check is marked where its settings no longer follow the clause cited."""
        marked = {}
        for check_id, settings in changes.items():
            usual = self.rules[check_id]
            differing = {key for key, value in settings.items() if value != usual[key]}
            blanks = {key for key in DEFINITIONS[check_id].left_to_state if usual[key] == UNSET}
            departs = differing - blanks - {"mode"} and "source" not in differing
            marked[check_id] = {**settings, OVERRIDDEN: True} if departs else settings
        return self.overlaid(marked)

    def overlaid(self, changes: Rules) -> "Profile":
        """Unchecked: users' changes go through `processing.rules.overrides`."""
        rules = {
            each: {**self.rules.get(each, {}), **changes.get(each, {})} for each in {**self.rules, **changes}
        }
        return Profile(self.name, rules)


@cache
def shipped_profile(name: str) -> Profile:
    base = {} if name == DEFAULT_PROFILE else shipped_profile(DEFAULT_PROFILE).rules
    return Profile(name, base).overlaid(rules_in(_document(name)))


@cache
def about_profile(name: str) -> Mapping[str, Mapping[str, str]]:
    """Its title and how well it is sourced, by language."""
    return dict(_document(name)["about"])


def _document(name: str) -> dict[str, Any]:
    return tomllib.loads((FOLDER / f"{name}.toml").read_text(encoding="utf-8"))


def rules_in(document: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    rules: dict[str, dict[str, Any]] = {}
    for check_id, key, value in _settings_in({k: v for k, v in document.items() if k not in HEADINGS}, ()):
        rules.setdefault(check_id, {})[key] = value
    return rules


def _settings_in(table: Mapping[str, Any], path: tuple[str, ...]) -> Iterator[tuple[str, str, Any]]:
    for key, value in table.items():
        if isinstance(value, dict) and value:
            yield from _settings_in(value, (*path, key))
        elif isinstance(value, dict):
            yield ".".join((*path, key)), "", None  # a bare heading, whose name may be mistyped too
        else:
            check_id, _dot, last = ".".join((*path, key)).rpartition(".")
            yield check_id, last, value
