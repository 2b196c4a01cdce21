"""One walk over a sheet, with every detector."""

from collections.abc import Callable

from processing.inspection.picture import Picture
from processing.inspection.suspects.blocks import Block
from processing.inspection.suspects.blurs import find_blurs
from processing.inspection.suspects.detail import measure_detail
from processing.inspection.suspects.flats import find_flats
from processing.inspection.suspects.ghosts import find_ghosts
from processing.inspection.suspects.holes import find_holes
from processing.inspection.suspects.pieces import gather
from processing.inspection.suspects.records import Suspect
from processing.inspection.suspects.registration import find_misregistered
from processing.inspection.suspects.repeats import find_repeats
from processing.inspection.suspects.resampling import find_upsampled
from processing.inspection.suspects.signs import read_signs
from processing.inspection.suspects.smears import find_smears
from processing.inspection.suspects.threads import on_threads
from processing.inspection.suspects.veils import find_veils
from processing.inspection.suspects.walking import walk

MOST_SUSPECTS = 100
LEAST_SIDE_PX = 48


def find_suspects(
    sheet: Picture, bit_depth: int, progress: Callable[[float], None] = lambda share: None
) -> list[Suspect]:
    """The highest score first. `bit_depth` is what the sheet's own tags and values suggest."""
    found = on_threads(
        lambda block: (block.top, block.left, _pieces(block)), walk(sheet, bit_depth, progress)
    )
    # In the order of the rows, however the file was read.
    pieces = [each for _top, _left, own in sorted(found) for each in own]
    return gather(pieces + find_holes(sheet))[:MOST_SUSPECTS]


def _pieces(block: Block) -> list[Suspect]:
    if min(block.valid.shape) < LEAST_SIDE_PX:
        return []
    detail, signs = measure_detail(block), read_signs(block)
    return [
        *find_flats(block),
        *find_veils(block),
        *find_smears(block, detail),
        *find_blurs(block, detail),
        *find_upsampled(block, detail),
        *find_ghosts(block, signs),
        *find_repeats(block, signs),
        *find_misregistered(block, signs),
    ]
