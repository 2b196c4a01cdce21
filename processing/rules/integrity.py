"""Rules on the files as handed over. They have no limits, and are listed only where they apply."""

from collections.abc import Mapping, Sequence

from processing.messages import gettext_noop as _
from processing.messages import message
from processing.rules.checks import Check
from processing.vectors.text import first_few

SOURCE = "OrthoQC"


def judge_checksums(matches: Mapping[str, bool]) -> list[Check]:
    """`matches` tells, for those of a sheet's files that a list names, whether they agree with it."""
    if not matches:
        return []
    differing = [name for name, same in matches.items() if not same]
    if not differing:
        return [Check("file.checksum", 0, 0, "files", "pass", SOURCE, True)]
    note = message(_("Not as the checksum list says: %(names)s. Send it again."), names=first_few(differing))
    return [Check("file.checksum", len(differing), 0, "files", "fail", SOURCE, True, note)]


def judge_duplicates(twins: Sequence[str]) -> list[Check]:
    if not twins:
        return []
    note = message(_("It holds the same picture as %(names)s."), names=first_few(twins))
    return [Check("file.duplicate", len(twins), 0, "sheets", "warn", SOURCE, False, note)]
