import pytest

from benchmarks.speed.clones import clone_sheets
from tests.imagery import WEST
from tests.qc.keeping.jobs import run_queued


@pytest.fixture
def fill(deliver):
    """A delivery of so many sheets. The test must reset the sequences."""

    def run(sheets):
        deliver("sheet-0-0"), deliver("sheet-1-0", west=WEST + 64)
        run_queued()
        clone_sheets(sheets)
        run_queued()

    return run
