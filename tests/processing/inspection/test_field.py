import numpy as np

from processing.inspection import field

NAN = np.nan


def test_a_square_shows_its_middle_match_and_else_that_it_has_none():
    places = np.array(
        [[1, 1, 9, 9], [2, 2, 0.2, 0], [3, 3, 0.1, 0], [4, 4, NAN, NAN], [9, 1, NAN, NAN], [12, 4, NAN, NAN]]
    )
    np.testing.assert_array_equal(field.thinned(places, 3), [[2, 2, 0.2, 0], [12, 4, NAN, NAN]])


def test_the_levels_leave_no_gap_and_each_has_a_quarter_of_the_last():
    grid = np.mgrid[5:160:10, 5:160:10].reshape(2, -1).T * 0.8  # 16 x 16 places, 8 m apart
    levels = list(field.levels_of(np.column_stack([grid, np.zeros_like(grid)])))
    assert [(finest, coarsest, len(places)) for finest, coarsest, places in levels] == [
        (field.FINEST, 3, 256),
        (4, 4, 64),
        (5, 5, 16),
        (6, 6, 4),
        (7, field.COARSEST, 1),
    ]
