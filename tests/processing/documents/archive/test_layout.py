import pytest

from processing.documents.archive.layout import lodge, portable_name
from processing.documents.archive.required import CLAUSES
from processing.production.fields import DOCUMENTS


@pytest.mark.parametrize(
    ("name", "portable"),
    [
        ("Łódź 1.tif", "Łódź 1.tif"),
        ("o\u0301.tif", "ó.tif"),
        ("50%0A#.tif", "50_0A_.tif"),
        ("..\\a:b?.tif", ".._a_b_.tif"),
        ("con.tif", "_con.tif"),
        ("a.tif ", "a.tif_"),
    ],
)
def test_a_name_changes_only_where_it_must(name, portable):
    assert portable_name(name) == portable


def test_a_file_that_would_overwrite_another_moves_with_its_sidecars():
    paths = lodge("t", ["a.tif", "a.tfw", "A.tif", "b%.asc", "b_.asc", "c.asc", "c.ASC"])
    assert paths == {
        **{"A.tif": "t/A.tif", "a.tif": "t-2/a.tif", "a.tfw": "t-2/a.tfw"},
        **{"b%.asc": "t/b_.asc", "b_.asc": "t-2/b_.asc", "c.ASC": "t/c.ASC", "c.asc": "t-2/c.asc"},
    }


def test_each_document_has_its_clause():
    assert list(CLAUSES) == list(DOCUMENTS)
