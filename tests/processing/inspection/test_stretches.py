from dataclasses import replace

import pytest

from processing.inspection.stretches import best_first, in_stretch, stretches
from tests.imagery import PIXEL
from tests.qc.inspection.planting import matches


def in_pixels(found):
    return [round((each.second_easting - each.easting) / PIXEL, 6) for each in found]


@pytest.mark.parametrize(
    ("offsets_px", "expected"),
    [
        ([4, 4, None, None, 4], [[4, 4, 4]]),
        ([4, 0.1, 4], [[4], [4]]),
        ([4, *[None] * 5, 4], [[4], [4]]),
        ([2.1, 1.9, 2.1], [[2.1, 2.1]]),
        ([4, 9, 4], [[4, 4], [9]]),
        ([4, -4], [[4], [-4]]),
        ([0.1], []),
    ],
)
def test_a_stretch_ends_at_sound_ground_a_long_gap_or_another_offset(offsets_px, expected):
    over, sound = (
        [each for each in matches(offsets_px) if (each.offset_m > 2 * PIXEL) == bad] for bad in (1, 0)
    )
    assert [in_pixels(each) for each in stretches(over, sound, PIXEL, PIXEL)] == expected


def test_a_weak_stray_is_not_the_one_shown():
    strengths = [0.9, 0.2, 0.8, 0.5]
    stretch = [
        replace(each, strength=s) for each, s in zip(matches([3.8, 4.9, 4.1, 4]), strengths, strict=True)
    ]
    assert in_pixels(best_first(stretch))[0] == 4.1


def test_a_settled_match_is_known_again_but_covers_no_other_offset_beside_it():
    def at(away_px, offset_px):
        [match] = matches([offset_px])
        return replace(match, northing=match.northing - away_px * PIXEL)

    again = [at(2, 6), at(40, 4.2), at(40, 6), at(40, 0.1), at(128, 4)]
    assert in_stretch(again, matches([4]), PIXEL, PIXEL).tolist() == [True, True, False, False, False]
