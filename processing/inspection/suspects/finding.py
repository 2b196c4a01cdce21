"""One walk over a sheet, from top to bottom."""

from collections.abc import Callable

from processing.inspection.picture import Picture
from processing.inspection.suspects.records import Suspect


def find_suspects(
    sheet: Picture, bit_depth: int, progress: Callable[[float], None] = lambda share: None
) -> list[Suspect]:
    """The highest score first. `bit_depth` is what the sheet's own tags and values suggest."""
    return []
