from dataclasses import dataclass, field

import pytest

from qc.inspection import measuring
from qc.models import Seam
from tests.qc.inspection.planting import SECOND_WEST, measured, tall
from tests.qc.results import finish_all


@dataclass
class Machine:
    """Stands in for the measuring, so that the figures are exact. The files are opened as ever."""

    seam: object = field(default_factory=measured)
    suspects: dict = field(default_factory=dict)  # by file name
    read: list = field(default_factory=list)
    meanwhile: dict = field(default_factory=dict)  # by what is being read, something that happens once

    def find_suspects(self, sheet, bit_depth, progress):
        self._reading(sheet.name)
        progress(0.5)
        return self.suspects.get(sheet.name, [])

    def inspect_seam(self, first, second, edge):
        self._reading(f"{first.name}/{second.name}")
        return self.seam

    def _reading(self, name):
        self.read.append(name.replace(".tif", ""))
        self.meanwhile.pop(self.read[-1], list)()


@pytest.fixture
def machine(monkeypatch):
    made = Machine()
    for name in ("find_suspects", "inspect_seam"):
        monkeypatch.setattr(measuring, name, getattr(made, name))
    monkeypatch.setattr(measuring, "LOOK_UP_SECONDS", 0)
    return made


@pytest.fixture
def inspected(deliver, machine):
    """Delivers the two sheets, and returns their seam once it is inspected."""

    def run(offsets_px=(), levels=0, suspects=(), deep=False):
        machine.seam, machine.suspects = measured(offsets_px, levels, deep), {"a.tif": list(suspects)}
        deliver("a", tall(1))
        deliver("b", tall(2), west=SECOND_WEST)
        finish_all()
        return Seam.objects.get()

    return run
