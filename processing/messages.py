"""Text for people, kept as template and values so that whoever shows it can translate it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Self


def gettext_noop(template: str) -> str:
    """Mark a template for `makemessages`."""
    return template


@dataclass(frozen=True)
class Message:
    template: str
    values: Mapping[str, str | float] = field(default_factory=dict)

    def render(self, translate: Callable[[str], str] = str) -> str:
        return translate(self.template) % self.values

    def __str__(self) -> str:
        return self.render()

    def to_json(self) -> dict[str, Any]:
        return {"template": self.template, "values": dict(self.values)}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(stored["template"], stored["values"])


def message(template: str, /, **values: str | float) -> Message:
    return Message(template, values)
