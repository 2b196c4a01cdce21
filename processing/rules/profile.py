"""Profiles: the limits, as data. A profile file states only where it differs from `gugik-2000`."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from processing.errors import InputError
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.rules.checks import Check, CheckVerdict, Limit, Value
from processing.rules.lengths import Length

DEFAULT_PROFILE = "gugik-2000"
SHIPPED = Path(__file__).parent / "profiles"
MODES = ("binding", "advisory", "off")
MAX_PROFILE_BYTES = 1024**2
FROM_ONE = ("images_per_point", "every_nth_sheet", "ratio")


@dataclass(frozen=True)
class Rule:
    id: str
    settings: Mapping[str, Any]

    def number(self, key: str) -> float:
        return float(self.settings[key])

    def length(self, key: str) -> Length:
        length = Length.parse(self.settings[key])
        assert length is not None
        return length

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
        return Check(self.id, value, limit, unit, verdict, self.settings["source"], binding, note)


@dataclass(frozen=True)
class Profile:
    name: str
    rules: Mapping[str, Mapping[str, Any]]

    def __getitem__(self, check_id: str) -> Rule:
        return Rule(check_id, self.rules[check_id])

    def in_force(self, *checks: Check) -> list[Check]:
        return [check for check in checks if self.rules[check.id]["mode"] != "off"]


@cache
def shipped_profile(name: str) -> Profile:
    document = tomllib.loads((SHIPPED / f"{name}.toml").read_text(encoding="utf-8"))
    rules: dict[str, dict[str, Any]] = {}
    for check_id, key, value in _settings_in(document):
        rules.setdefault(check_id, {})[key] = value
    return Profile(name, rules)


def load_profile(name_or_file: str) -> Profile:
    shipped = sorted(path.stem for path in SHIPPED.glob("*.toml"))
    if name_or_file in shipped:
        return shipped_profile(name_or_file)
    path = Path(name_or_file)
    if not path.is_file():
        raise InputError(
            _("“%(name)s” is neither a file nor a profile. Profiles: %(known)s."),
            name=name_or_file,
            known=", ".join(shipped),
        )
    document = _read_toml(path)
    rules = {
        check_id: dict(settings) for check_id, settings in shipped_profile(DEFAULT_PROFILE).rules.items()
    }
    for check_id, key, value in _settings_in(document):
        where = {"file": path.name, "key": f"{check_id}.{key}".lstrip(".")}
        if key not in rules.get(check_id, {}):
            raise InputError(_("%(file)s: “%(key)s” is not a setting of any check."), **where)
        if not _fits(key, value, rules[check_id][key]):
            raise InputError(
                _("%(file)s: “%(key)s” cannot be %(value)s. Its default is %(default)s."),
                value=repr(value),
                default=repr(rules[check_id][key]),
                **where,
            )
        rules[check_id][key] = value
    for check_id, settings in rules.items():
        if settings.get("least_share", 0) > settings.get("most_share", 1):
            raise InputError(
                _("%(file)s: in “%(key)s”, least_share is above most_share."), file=path.name, key=check_id
            )
    return Profile(str(document.get("name", path.stem)), rules)


def _read_toml(path: Path) -> dict[str, Any]:
    try:
        if path.stat().st_size > MAX_PROFILE_BYTES:
            raise InputError(_("%(file)s is too large for a profile: the limit is 1 MB."), file=path.name)
        content = path.read_bytes()
        encoding = "utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig"
        return tomllib.loads(content.decode(encoding))
    except (OSError, ValueError, RecursionError) as error:
        raise InputError(
            _("%(file)s is not a TOML file in UTF-8: %(cause)s"), file=path.name, cause=str(error)
        ) from None


def _settings_in(table: Mapping[str, Any], path: tuple[str, ...] = ()) -> Iterator[tuple[str, str, Any]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _settings_in(value, (*path, key))
        elif path or key != "name":
            yield ".".join(path), key, value


def _fits(key: str, value: Any, default: Any) -> bool:
    if key == "mode":
        return value in MODES
    if isinstance(default, str):
        return isinstance(value, str) and (key == "source" or Length.parse(value) is not None)
    if isinstance(default, bool) or isinstance(value, bool):
        return type(value) is type(default)
    least = 1 if key in FROM_ONE else 0
    most = 0.5 if key == "tail_share" else 1 if "share" in key else 1e9
    return isinstance(value, int | float) and least <= value <= most
