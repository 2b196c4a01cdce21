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
    values: Mapping[str, "str | float | Message"] = field(default_factory=dict)

    def render(self, translate: Callable[[str], str] = str) -> str:
        def number(placeholder: re.Match[str]) -> str:
            return (placeholder[0] % self.values).replace(".", translate(DECIMAL_SIGN))

        values = {k: v.render(translate) if isinstance(v, Message) else v for k, v in self.values.items()}
        return FRACTION.sub(number, translate(self.template)) % values

    def __str__(self) -> str:
        return self.render()

    def to_json(self) -> dict[str, Any]:
        values = {k: v.to_json() if isinstance(v, Message) else v for k, v in self.values.items()}
        return {"template": self.template, "values": values}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        values = {k: cls.from_json(v) if isinstance(v, dict) else v for k, v in stored["values"].items()}
        return cls(stored["template"], values)


def message(template: str, /, **values: str | float | Message) -> Message:
    return Message(template, values)
