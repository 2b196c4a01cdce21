from itertools import pairwise

from processing.rules.checks import Check
from processing.rules.severity import severity


def check(name, verdict, value=None, limit=None):
    return Check(name, value, limit, "", verdict, "", True)


def test_sheets_rank_by_failures_then_by_how_far_out_then_by_warnings():
    slight = check("seams.offset", "fail", 2.1, 2)
    worst_first = [
        [slight, slight],
        [check("seams.offset", "fail", 900, 2)],
        [check("seams.offset", "fail", 4, 2)],
        [slight],
        [check("accuracy.max", "warn", 9, 1)] * 30,
        [check("accuracy.rmse", "warn", 0.7, 0.6)],
        [
            check("photometry.spread", "warn", 0.05, [0.15, 0.3]),
            check("file.format", "warn", "JPEG", "GTiff"),
        ],
        [check("photometry.spread", "warn", 0.05, [0.15, 0.3])],
        [check("photometry.spread", "warn", 0.31, [0.15, 0.3])],
        [check("visual", "not_measured"), check("file.class", "pass", 0.1, 0.13)],
    ]
    assert all(worse > better for worse, better in pairwise(map(severity, worst_first)))
