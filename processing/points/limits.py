"""How large a table of points may be."""

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.vectors.limits import MAX_FEATURES

MAX_POINTS = MAX_FEATURES
MAX_NAME_LENGTH = 100
# Room for titles, headers and comments.
MAX_FILLED_ROWS = MAX_POINTS + 1000
# Above a spreadsheet's 1 048 576 rows, which an export may write out empty.
MAX_LINES = 1_100_000
MAX_LINE_LENGTH = 100_000
MAX_CELLS = 10_000_000

TOO_MANY_POINTS = _("%(file)s has more than %(limit)s points. Split it into smaller files.")


def too_many_points(file: str) -> InputError:
    return InputError(TOO_MANY_POINTS, file=file, limit=MAX_POINTS)


def too_many_cells(file: str) -> InputError:
    return InputError(
        _("%(file)s has too many rows or columns. Copy only the table to a new file."), file=file
    )
