"""What a document's maker is given."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from django.contrib.auth.models import User
from django.utils import translation

from processing.documents.dossier import Dossier
from processing.documents.register import Register
from processing.documents.words import Words
from processing.messages import Message
from qc.documents.dossiers import dossier_of, for_reader
from qc.jobs.work import Progress
from qc.models import Delivery, SheetVersion

LANGUAGES = ("pl", "en")


@dataclass
class Commission:
    delivery: Delivery
    user: User | None = None  # none for the command line, which sees all
    language: str = "en"
    version: SheetVersion | None = None  # for a document of one sheet
    options: Mapping[str, Any] = field(default_factory=dict)
    progress: Progress = lambda share: None

    @cached_property
    def dossier(self) -> Dossier:
        return for_reader(dossier_of(self.delivery), self.delivery.project, self.user)

    @cached_property
    def register(self) -> Register:
        return Register(self.dossier)

    @cached_property
    def say(self) -> Words:
        return Words(self.language, translation.gettext)

    def make(self, maker: "Maker", target: Path) -> Sequence[Message]:
        with translation.override(self.language):
            return maker(self, target)


# It writes the file, and returns what its requester should know of it.
Maker = Callable[[Commission, Path], Sequence[Message]]
