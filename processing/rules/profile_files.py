"""A profile as a user's TOML file: reading one, and writing one."""

import json
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rules.catalogue import DEFINITIONS
from processing.rules.overrides import differences, overridden
from processing.rules.profile import DEFAULT_PROFILE, SHIPPED_PROFILES, Profile, rules_in, shipped_profile
from processing.rules.terms import accepted_terms

MAX_PROFILE_BYTES = 1024**2
PREAMBLE = """\
# An OrthoQC profile, for `--profile`. It states every setting, and any may be left out.
# A length takes "m" on the ground, "px", "mm" at map scale, or "rmse" for multiples of the RMSE's limit.
# Shares run from 0 to 1. A mode is "binding", "advisory" or "off".
"""


@dataclass(frozen=True)
class ProfileFile:
    extends: str  # a shipped profile
    profile: Profile
    terms: Mapping[str, Any] = field(default_factory=dict)  # see processing.rules.terms

    @property
    def overrides(self) -> dict[str, dict[str, Any]]:
        return differences(self.profile, shipped_profile(self.extends))


def load_profile(name_or_file: str, assignments: Iterable[str] = ()) -> Profile:
    return open_profile(name_or_file, assignments).profile


def open_profile(name_or_file: str, assignments: Iterable[str] = ()) -> ProfileFile:
    """`assignments` are further changes, each written as KEY=VALUE."""
    path = Path(name_or_file)
    if name_or_file in SHIPPED_PROFILES:
        found = ProfileFile(name_or_file, shipped_profile(name_or_file))
    elif path.is_file():
        with path.open("rb") as file:
            found = read_profile(file.read(MAX_PROFILE_BYTES + 1), path.name)
    else:
        raise InputError(
            _("“%(name)s” is neither a file nor a profile. Profiles: %(known)s."),
            name=name_or_file,
            known=", ".join(SHIPPED_PROFILES),
        )
    return assigned(found, assignments)


def assigned(found: ProfileFile, assignments: Iterable[str]) -> ProfileFile:
    return replace(found, profile=overridden(found.profile, rules_in(dict(map(_assignment, assignments)))))


def read_profile(content: bytes, file_name: str) -> ProfileFile:
    if len(content) > MAX_PROFILE_BYTES:
        raise InputError(_("%(file)s is too large for a profile: the limit is 1 MB."), file=file_name)
    try:
        encoding = "utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig"
        document = tomllib.loads("\n".join(content.decode(encoding).replace("\r\n", "\n").split("\r")))
        changes = rules_in(document)
    except (ValueError, RecursionError) as error:
        raise InputError(
            _("%(file)s is not a TOML file in UTF-8: %(cause)s"), file=file_name, cause=str(error)
        ) from None
    extends = document.get("extends", DEFAULT_PROFILE)
    try:
        base = known_profile(extends)
        profile = replace(overridden(base, changes), name=str(document.get("name", Path(file_name).stem)))
        return ProfileFile(extends, profile, accepted_terms(document.get("terms", {})))
    except InputError as error:
        raise InputError(_("%(file)s: %(cause)s"), file=file_name, cause=error.message) from None


def known_profile(name: str) -> Profile:
    if name not in SHIPPED_PROFILES:
        template = _("There is no profile “%(name)s”. Profiles: %(known)s.")
        raise InputError(template, name=str(name), known=", ".join(SHIPPED_PROFILES))
    return shipped_profile(name)


def profile_text(found: ProfileFile) -> str:
    profile, extends, base = found.profile, found.extends, shipped_profile(found.extends)
    lines = [PREAMBLE, f"name = {_toml(profile.name)}", f"extends = {_toml(extends)}"]
    if found.terms:
        lines += ["", "[terms] # stand in for the flags that are left out"]
        lines += [f"{key} = {_toml(value)}" for key, value in found.terms.items()]
    for check_id, definition in DEFINITIONS.items():
        lines += ["", f"[{check_id}] # {definition.title}"]
        for key in ("mode", "source", *(setting.key for setting in definition.settings)):
            value, default = profile.rules[check_id][key], base.rules[check_id][key]
            remark = "" if value == default else f" # {extends} has {_toml(default)}"
            lines.append(f"{key} = {_toml(value)}{remark}")
    return "\n".join([*lines, ""])


def _toml(value: object) -> str:
    """JSON writes printable text, numbers, flags and lists as TOML does."""
    return json.dumps(value, ensure_ascii=False)


def _assignment(text: str) -> tuple[str, Any]:
    key, equals, value = (part.strip() for part in text.partition("="))
    if not (key and equals):
        raise InputError(_("“%(text)s” is not KEY=VALUE, such as accuracy.rmse.limit=0.5m."), text=text)
    try:
        parsed = json.loads(value.replace(",", "."))
    except (ValueError, RecursionError):
        return key, value
    return key, parsed if isinstance(parsed, int | float) else value.strip('"')
