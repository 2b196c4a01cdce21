"""A profile as a user's TOML file: reading one, and writing one."""

import json
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rules.overrides import overridden
from processing.rules.profile import DEFAULT_PROFILE, SHIPPED_PROFILES, Profile, rules_in, shipped_profile

MAX_PROFILE_BYTES = 1024**2


def load_profile(name_or_file: str, assignments: Iterable[str] = ()) -> Profile:
    """`assignments` are further changes, each written as KEY=VALUE."""
    path = Path(name_or_file)
    if name_or_file in SHIPPED_PROFILES:
        profile = shipped_profile(name_or_file)
    elif path.is_file():
        with path.open("rb") as file:
            profile = read_profile(file.read(MAX_PROFILE_BYTES + 1), path.name)
    else:
        raise InputError(
            _("“%(name)s” is neither a file nor a profile. Profiles: %(known)s."),
            name=name_or_file,
            known=", ".join(SHIPPED_PROFILES),
        )
    return overridden(profile, rules_in(dict(map(_assigned, assignments))))


def read_profile(content: bytes, file_name: str) -> Profile:
    """It bears the name of the shipped profile that it extends."""
    if len(content) > MAX_PROFILE_BYTES:
        raise InputError(_("%(file)s is too large for a profile: the limit is 1 MB."), file=file_name)
    try:
        encoding = "utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig"
        document = tomllib.loads(content.decode(encoding))
        changes = rules_in(document)
    except (ValueError, RecursionError) as error:
        raise InputError(
            _("%(file)s is not a TOML file in UTF-8: %(cause)s"), file=file_name, cause=str(error)
        ) from None
    base = document.get("extends", DEFAULT_PROFILE)
    if base not in SHIPPED_PROFILES:
        template = _("%(file)s: “extends” must be one of: %(known)s.")
        raise InputError(template, file=file_name, known=", ".join(SHIPPED_PROFILES))
    try:
        return overridden(shipped_profile(base), changes)
    except InputError as error:
        raise InputError(_("%(file)s: %(cause)s"), file=file_name, cause=error.message) from None


def _assigned(text: str) -> tuple[str, Any]:
    key, equals, value = (part.strip() for part in text.partition("="))
    if not (key and equals):
        raise InputError(_("“%(text)s” is not KEY=VALUE, such as accuracy.rmse.limit=0.5m."), text=text)
    try:
        return key, json.loads(value)
    except ValueError:
        return key, value
