"""Finds the pairs of points that are near each other, so that the models need not test every pair."""

import numpy as np
from numpy.typing import NDArray


def pairs_nearby(
    points: NDArray[np.float64], others: NDArray[np.float64], reach: float | NDArray[np.float64]
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The rows of every pair that is within a point's reach both to the east and to the north, by point."""
    reaches = np.broadcast_to(reach, len(points))
    from_west = np.argsort(others[:, 0], kind="stable")
    east = others[from_west, 0]
    firsts = np.searchsorted(east, points[:, 0] - reaches)
    counts = np.searchsorted(east, points[:, 0] + reaches, "right") - firsts
    point = np.repeat(np.arange(len(points)), counts)
    other = from_west[np.arange(len(point)) + np.repeat(firsts + counts - counts.cumsum(), counts)]
    near = np.abs(others[other, 1] - points[point, 1]) <= reaches[point]
    return point[near], other[near]
