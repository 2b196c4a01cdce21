"""The account of one action on many sheets: each is done or refused on its own."""

from dataclasses import dataclass, field

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _

MAX_SHEETS = 1000
UNKNOWN = message(_("This project has no such sheet."))


@dataclass(frozen=True)
class Refusal:
    id: int
    name: str
    detail: Message


@dataclass(frozen=True)
class Batch:
    done: list[int] = field(default_factory=list)
    refused: list[Refusal] = field(default_factory=list)


def refuse_too_many(count: int) -> None:
    if count > MAX_SHEETS:
        raise InputError(_("One request takes up to %(limit)d sheets."), limit=MAX_SHEETS)
