"""Text for people, kept as template and values so that whoever shows it can translate it."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Self


def gettext_noop(template: str) -> str:
    """Mark a template for `makemessages`."""
    return template


# Translators: the decimal sign.
DECIMAL_SIGN = gettext_noop(".")
FRACTION = re.compile(r"%\(\w+\)[.\d]*[fg]")


@dataclass(frozen=True)
class Message:
    template: str
    values: Mapping[str, str | float] = field(default_factory=dict)

    def render(self, translate: Callable[[str], str] = str) -> str:
        def number(placeholder: re.Match[str]) -> str:
            return (placeholder[0] % self.values).replace(".", translate(DECIMAL_SIGN))

        return FRACTION.sub(number, translate(self.template)) % self.values

    def __str__(self) -> str:
        return self.render()

    def to_json(self) -> dict[str, Any]:
        return {"template": self.template, "values": dict(self.values)}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(stored["template"], stored["values"])


def message(template: str, /, **values: str | float) -> Message:
    return Message(template, values)
