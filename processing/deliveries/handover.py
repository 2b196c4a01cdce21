"""Adding to a check of the sheets what their archives and checksum lists show."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from processing.deliveries.checksums import UNDELIVERED, ListedFile, name_key, read_checksum_list
from processing.deliveries.contents import Contents
from processing.deliveries.kinds import is_verified
from processing.errors import InputError
from processing.messages import Message, message
from processing.rules.integrity import judge_checksums
from processing.sheets.checking import CheckedDelivery, refused_sheet
from processing.vectors.text import first_few


def check_handover(delivery: CheckedDelivery, contents: Contents) -> tuple[CheckedDelivery, list[Message]]:
    """`delivery` holds the images of `contents`, in their order."""
    refusals = list(contents.refusals)
    listed: dict[str, list[ListedFile]] = defaultdict(list)
    for path in contents.checksum_lists:
        try:
            for file in read_checksum_list(path):
                listed[name_key(file.name)].append(file)
        except InputError as error:
            refusals.append((path.name, error))
    absent = {key: files[0].name for key, files in listed.items() if is_verified(key)}

    def verify(paths: Iterable[Path]) -> dict[str, bool]:
        named = [path for path in paths if name_key(path.name) in listed and path.is_file()]
        for path in named:
            absent.pop(name_key(path.name), None)
        return {path.name: any(file.matches(path) for file in listed[name_key(path.name)]) for path in named}

    sheets = [
        replace(sheet, checks=sheet.checks + judge_checksums(verify([image.path, *image.sidecars.paths()])))
        for sheet, image in zip(delivery.sheets, contents.images, strict=True)
    ]
    checked = replace(
        delivery,
        checks=delivery.checks + judge_checksums(verify(contents.archives)),
        sheets=sheets + [refused_sheet(*refusal) for refusal in refusals],
    )
    names = list(absent.values())
    return checked, [message(UNDELIVERED, names=first_few(names), count=len(names))] if names else []
