import pytest

from portal.cli.main import main
from tests.printed import Printed


@pytest.fixture
def printed(tmp_path):
    def run(*arguments):
        target = tmp_path / "sheet.pdf"
        assert main(["print", *map(str, arguments), "--output", str(target)]) == 0
        return Printed(target)

    return run
