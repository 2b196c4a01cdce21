"""What a check is called, and which settings a profile may give it. The values are in the profiles."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from processing.messages import gettext_noop as _
from processing.rules.lengths import UNITS, Length

Kind = Literal["length", "share", "count", "number", "flag", "choice"]
Stated = str | float | bool

UNSET = "none"  # TOML has no null
NOT_STATED = _("Not stated")
LARGEST = 1e9


@dataclass(frozen=True)
class Setting:
    key: str
    kind: Kind
    label: str
    least: float = 0
    most: float = LARGEST  # a share never passes 1
    unit: str = ""  # of a number, as shown
    units: tuple[str, ...] = UNITS  # that a length may have
    choices: Mapping[str, str] = field(default_factory=dict)  # code: label
    unset: str = ""  # what leaving it out means, where it may be left out

    @property
    def bounds(self) -> tuple[float, float]:
        return self.least, min(self.most, 1) if self.kind == "share" else self.most

    def accept(self, value: object) -> Stated | None:
        """The value in its plain spelling, or None where it does not fit."""
        if self.unset and value == UNSET:
            return UNSET
        if self.kind == "flag":
            return value if isinstance(value, bool) else None
        if self.kind == "choice":
            return value if isinstance(value, str) and value in self.choices else None
        if self.kind == "length":
            length = Length.parse(value) if isinstance(value, str) else None
            return str(length) if length and length.unit in self.units else None
        if isinstance(value, bool) or not isinstance(value, int | float):
            return None
        least, most = self.bounds
        if not least <= value <= most:
            return None
        if self.kind == "count":
            return int(value) if value == int(value) else None
        return value


@dataclass(frozen=True)
class Definition:
    id: str
    title: str
    settings: tuple[Setting, ...] = ()
    relation: str = "≤"  # how the value must stand to the limit: ≤, <, ≥, > or nothing
    ascending: tuple[tuple[str, ...], ...] = ()  # runs of settings, each at most the next

    @property
    def left_to_state(self) -> set[str]:
        """The keys for which a profile may leave the value to the project."""
        return {setting.key for setting in self.settings if setting.unset == NOT_STATED}
