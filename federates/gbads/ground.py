"""The shape of the ground: the scenario's hills, which are cones, standing on its height grid if it has one."""

import math

import numpy as np
from numpy.typing import NDArray

from federates.gbads.height_grid import HeightGrid, load_height_grid
from federates.gbads.records import Vector
from federates.gbads.scenario import Scenario, Terrain

_MOST_SAMPLES = 500_000


class Ground:
    """Places on the map are complex numbers, east and north of the asset."""

    def __init__(self, scenario: Scenario) -> None:
        self._hills = [(complex(*hill.centre), hill.radius, hill.height) for hill in scenario.hills]
        self.grid = _place_grid(scenario.terrain)

    def height(self, places: NDArray[np.complex128]) -> NDArray[np.float64]:
        heights = np.zeros(places.shape)
        for centre, radius, height in self._hills:
            heights = np.maximum(heights, height * (1 - np.abs(places - centre) / radius))
        return heights if self.grid is None else heights + self.grid.at(places)

    def above(self, place: complex, height: float) -> Vector:
        return (place.real, place.imag, float(self.height(np.array(place))) + height)

    def is_clear(self, starts: NDArray[np.float64], rays: NDArray[np.float64]) -> NDArray[np.bool_]:
        """Whether each ray, from its start, stays above the ground."""
        place, flat = starts[:, 0] + 1j * starts[:, 1], rays[:, 0] + 1j * rays[:, 1]
        clear = np.ones(len(rays), np.bool_)
        if self.grid is None:
            for centre, radius, height in self._hills:
                # A ray is tested where it passes nearest to the summit.
                summit = centre - place
                along = np.clip((summit * flat.conj()).real / np.maximum(np.abs(flat) ** 2, 1), 0, 1)
                ground = height * (1 - np.abs(summit - along * flat) / radius)
                clear &= starts[:, 2] + along * rays[:, 2] >= ground
            return clear
        step = min([self.grid.cell, *(radius / 4 for _, radius, _ in self._hills)]) / 2
        distances = np.arange(1, math.ceil(np.abs(flat).max(initial=0) / step) + 1) * step
        at_once = max(_MOST_SAMPLES // max(len(distances), 1), 1)
        for first in range(0, len(rays), at_once):
            some = slice(first, first + at_once)
            along = np.minimum(distances / np.maximum(np.abs(flat[some, None]), 1), 1)
            ground = self.height(place[some, None] + along * flat[some, None])
            clear[some] = (starts[some, 2:] + along * rays[some, 2:] >= ground).all(axis=1)
        return clear


def _place_grid(terrain: Terrain | None) -> HeightGrid | None:
    if terrain is None or terrain.file is None:
        return None
    grid = load_height_grid(terrain.file)
    near, far = grid.origin, grid.far_corner
    asset = (near + far) / 2 if terrain.asset is None else complex(*terrain.asset)
    if not (near.real <= asset.real <= far.real and near.imag <= asset.imag <= far.imag):
        raise ValueError(
            f"terrain.asset is outside {terrain.file}, which reaches from "
            f"[{near.real:.0f}, {near.imag:.0f}] to [{far.real:.0f}, {far.imag:.0f}]"
        )
    return grid.around(asset)
