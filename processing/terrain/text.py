"""Large text files, piece by piece, and the numbers in them."""

import io
import math
import re
from collections.abc import Generator
from pathlib import Path

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.terrain.grid import Progress
from processing.vectors.text import SAMPLE_BYTES, unicode_encoding

PIECE_SIGNS = 2_000_000
NO_VALUE = re.compile(r"(?i)|[-+]?(nan|inf|1[.,]#(inf|ind|qnan)\d*)|#?n/?a|null|none|no_?data|[*?-]")
# Spreadsheets group digits with spaces, and write a true minus sign.
PLAIN = str.maketrans({"−": "-", ",": ".", **dict.fromkeys(" \xa0\u202f\"'", None)})


def pieces(path: Path, progress: Progress, *, whole_lines: bool) -> Generator[str, None, None]:
    """Each ends at a line's end, or at least between two words."""
    size = path.stat().st_size
    with path.open("rb") as file:
        encoding = unicode_encoding(file.read(SAMPLE_BYTES)) or "cp1250"
        file.seek(0)
        with io.TextIOWrapper(file, encoding, errors="replace") as text:
            rest = ""
            while more := text.read(PIECE_SIGNS):
                piece = rest + more.replace("\ufeff", "").replace("\x1a", "")
                end = 1 + max(map(piece.rfind, "\n" if whole_lines else "\n \t"))
                if len(piece) - end > PIECE_SIGNS:
                    raise not_a_model(path.name)
                piece, rest = piece[:end], piece[end:]
                if piece:
                    yield piece
                progress(file.tell() / size)
            if rest:
                yield rest


def number(word: str) -> float:
    """NaN for a word that stands for no value. Raises ValueError for any other word."""
    if "," in word and word.rfind(".") > word.rfind(","):
        word = word.replace(",", "")
    elif "," in word:
        word = word.replace(".", "")
    plain = word.strip().translate(PLAIN)
    return math.nan if NO_VALUE.fullmatch(plain) else float(plain)


def not_a_model(name: str, kind: type[InputError] = InputError) -> InputError:
    return kind(_("%(file)s is neither a GeoTIFF, an ESRI ASCII grid nor rows of X, Y and Z."), file=name)
