"""Numbers, dates and checks as a document's language writes them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from processing.documents.rounding import digits_apart
from processing.messages import DECIMAL_SIGN, Message
from processing.messages import gettext_noop as _
from processing.rules.catalogue import DEFINITIONS
from processing.rules.checks import Check

NONE = "–"
UNKNOWN = _("unknown")
NO_BREAK = "\u00a0"
DIGITS = {"m": 3, "mm": 2, "px": 2, "µm": 1, "dpi": 0, "°": 1, "×": 2, "m²": 1, "ΔE": 2, "levels": 2}
FINE_SHARES = ("photometry.clipping", "coverage.fill")
FIXED_CHECKS = {"file.checksum": _("Checksum"), "file.duplicate": _("Duplicate")}
CODES = {
    **{"pass": _("Pass"), "warn": _("Warning"), "fail": _("Fail")},
    **{"not_measured": _("Not measured"), "incomplete": _("Incomplete")},
    **{"to_review": _("To review"), "accepted": _("Accepted"), "rejected": _("Rejected")},
    **{"red": _("Red"), "green": _("Green"), "blue": _("Blue"), "nir": _("Infrared"), "grey": _("Grey")},
    **{"confirmed": _("confirmed"), "lossless": _("lossless"), "any": _("any"), "none": _("none")},
    **{"nearest": _("Nearest neighbour"), "bilinear": _("Bilinear"), "bicubic": _("Bicubic")},
    **{"other": _("Other"), "grid": _("Grid"), "tin": "TIN", "levels": _("levels")},
}


@dataclass(frozen=True)
class Words:
    language: str = "en"
    translate: Callable[[str], str] = str

    def __call__(self, template: str, /, **values: Any) -> str:
        """Mark the template with `gettext_noop`. Fractions get the language's decimal sign."""
        return Message(template, values).render(self.translate)

    def stored(self, message: Mapping[str, Any] | None) -> str:
        return Message.from_json(message).render(self.translate) if message else ""

    def code(self, code: str) -> str:
        """A verdict, a status, a band, or a check's value that is a word."""
        return self.translate(CODES[code]) if code in CODES else code

    def number(self, value: float | None, digits: int | None = None, *, signed: bool = False) -> str:
        """Without `digits`, with as many as it has."""
        if value is None:
            return NONE
        text = f"{abs(value):,.{6 if digits is None else digits}f}"
        text = text.rstrip("0").rstrip(".") if digits is None else text
        text = text.replace(",", NO_BREAK if abs(value) >= 10_000 else "")
        sign = "" if not text.strip("0.") else "−" if value < 0 else "+" * signed
        return sign + text.replace(".", self.translate(DECIMAL_SIGN))

    def amount(self, value: float | None, unit: str, digits: int | None = None) -> str:
        return NONE if value is None else f"{self.number(value, digits)}{NO_BREAK * (unit != '°')}{unit}"

    def day(self, iso: str | None) -> str:
        """Of a date or a time."""
        if not iso:
            return self(UNKNOWN)
        return date.fromisoformat(iso[:10]).strftime("%d.%m.%Y" if self.language == "pl" else "%Y-%m-%d")

    def days(self, span: Sequence[str] | None) -> str:
        return " – ".join(map(self.day, dict.fromkeys(span))) if span else self(UNKNOWN)

    def moment(self, iso: str | None) -> str:
        return f"{self.day(iso)} {datetime.fromisoformat(iso):%H:%M} UTC" if iso else self(UNKNOWN)

    def title(self, check_id: str) -> str:
        known = DEFINITIONS.get(check_id)
        return self.translate(known.title if known else FIXED_CHECKS.get(check_id, check_id))

    def value(self, check: Check) -> str:
        if check.value is None or isinstance(check.value, str):
            return NONE if check.value is None else self.code(check.value)
        if check.unit == "share":
            return self.amount(check.value * 100, "%", _digits(check))
        return self._in_unit(check.value, check.unit, _digits(check))

    def against(self, value: float | None, unit: str, digits: int, *limits: float | None) -> str:
        """With more digits where it would read as one of its limits, or on their other side."""
        digits = digits_apart(value, limits, digits)
        return self.amount(value, unit, digits) if unit else self.number(value, digits)

    def limit(self, check: Check) -> str:
        limit, unit = check.limit, check.unit
        if limit is None or isinstance(limit, str):
            return NONE if limit is None else self.code(limit)
        if isinstance(limit, list):
            return (
                f"{self.number(limit[0] * (100 if unit == 'share' else 1))}–{self._in_unit(limit[1], unit)}"
            )
        limit = round(limit, max(4, _digits(check) or 0)) if unit == "m" else limit
        sign = DEFINITIONS[check.id].relation if check.id in DEFINITIONS else ""
        sign = "≤" if check.id == "accuracy.max" and unit != "share" else sign
        return (sign + NO_BREAK if sign and (limit or sign != "≤") else "") + self._in_unit(limit, unit)

    def note(self, check: Check) -> str:
        if check.note:
            return check.note.render(self.translate)
        outside = [self.code(band) for band, verdict in check.bands.items() if verdict != "pass"]
        return self(_("Out of limits: %(bands)s."), bands=", ".join(outside)) if outside else ""

    def _in_unit(self, value: float, unit: str, digits: int | None = None) -> str:
        if unit == "share":
            return self.amount(value * 100, "%")
        return self.amount(value, self.code(unit), digits) if unit in DIGITS else self.number(value)


def _digits(check: Check) -> int | None:
    """Of its value, which only a check that passes may show as equal to its limit."""
    value, unit = check.value, check.unit
    if unit == "share":
        scale, digits = 100, 3 if check.id in FINE_SHARES else 1
    elif unit in DIGITS:
        scale, digits = 1, 0 if unit == "levels" and isinstance(value, int) else DIGITS[unit]
    else:
        return None
    if value is None or isinstance(value, str) or check.limit is None or isinstance(check.limit, str):
        return digits
    limits = [each * scale for each in (check.limit if isinstance(check.limit, list) else [check.limit])]
    strict = check.id in DEFINITIONS and DEFINITIONS[check.id].relation in ("<", ">")
    return digits_apart(value * scale, limits, digits, may_tie=check.verdict == "pass" and not strict)
