"""A long report or correction list is set in parts, and reads as a short one does."""

import re

import pypdfium2
import pytest

from processing.documents.report import binding, blocks
from qc.documents import corrections, report
from tests.qc.documents.reports import made, review


@pytest.mark.long
@pytest.mark.parametrize(("maker", "last"), [(report, "10. Files and checksums"), (corrections, "1. east")])
def test_nothing_is_lost_and_pages_and_sections_count_on(
    delivery, deliver, people, tmp_path, monkeypatch, maker, last
):
    review(deliver, people)
    whole = made(maker, delivery, tmp_path)
    monkeypatch.setattr(binding, "WHOLE_UP_TO", 0)
    monkeypatch.setattr(binding, "PART", 20)
    parted = made(maker, delivery, tmp_path)

    assert len(parted.pages) > len(whole.pages)
    figures = re.compile(r"\d+\.\d+\.?|[0-9a-f]{64}")
    assert set(figures.findall(parted.text)) == set(figures.findall(whole.text))
    for number, page in enumerate(parted.pages, 1):
        assert page.count(f"{number} / {len(parted.pages)}") == 1
    with pypdfium2.PdfDocument(parted.path) as pdf:
        marks = {each.get_title(): each.get_dest().get_index() for each in pdf.get_toc()}
    assert last in marks
    for title, index in marks.items():
        assert title in parted.pages[index]


def test_no_part_grows_with_the_document():
    figure = blocks.captioned({})
    rows = [[str(number), "reason"] for number in range(5000)]
    body = [blocks.heading("A"), blocks.table("l l", ["a", "b"], rows), blocks.gallery(5, [figure] * 2003)]
    body += [blocks.heading("B"), blocks.card({}, "", [("a", "b")])] * 1000
    parts = list(binding._parts(body))
    assert max(sum(map(binding._size, part)) for part in parts) < 2 * binding.PART
    assert all(part[-1]["kind"] != "heading" for part in parts)
    pieces = [block for part in parts for block in part]
    assert [row for block in pieces for row in block.get("rows", ())] == rows
    assert sum(len(block.get("items", ())) for block in pieces) == 2003
