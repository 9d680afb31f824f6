"""A grid of ground heights, read from an Esri ASCII raster, which GDAL and QGIS write."""

import codecs
import hashlib
import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from rti.userfiles import UserFileError

_KEYS = ("ncols", "nrows", "cellsize", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "nodata_value")
# A cell smaller than this is in degrees, for no map of a battery's ground is so fine.
_LEAST_CELL = 0.1
# Below the lowest ground on Earth or above the highest, a number marks a gap that the header does not name.
_HEIGHTS = (-500, 9000)


@dataclass(frozen=True)
class HeightGrid:
    heights: NDArray[np.float64]
    """Rows from south to north."""
    cell: float
    origin: complex
    """The centre of the south-west cell."""

    @property
    def far_corner(self) -> complex:
        rows, columns = self.heights.shape
        return self.origin + complex(columns - 1, rows - 1) * self.cell

    @property
    def digest(self) -> str:
        return hashlib.sha256(f"{self.cell} {self.origin}".encode() + self.heights.tobytes()).hexdigest()

    def at(self, places: NDArray[np.complex128]) -> NDArray[np.float64]:
        """Interpolated between the cells' centres. Beyond the grid, the height at its edge."""
        rows, columns = self.heights.shape
        x = np.clip((places.real - self.origin.real) / self.cell, 0, columns - 1)
        y = np.clip((places.imag - self.origin.imag) / self.cell, 0, rows - 1)
        column, row = np.minimum(x.astype(int), columns - 2), np.minimum(y.astype(int), rows - 2)
        south, north = (
            self.heights[line, column] * (column + 1 - x) + self.heights[line, column + 1] * (x - column)
            for line in (row, row + 1)
        )
        return np.asarray(south * (row + 1 - y) + north * (y - row))

    def around(self, asset: complex) -> "HeightGrid":
        """The same ground, with places and heights measured from the asset."""
        return HeightGrid(self.heights - self.at(np.array(asset)), self.cell, self.origin - asset)


def load_height_grid(path: Path) -> HeightGrid:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise UserFileError(f"{path}: cannot be read: {error.strerror}") from None
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return _parse(data.decode("utf-16" if wide else "utf-8-sig", "replace").split())
    except ValueError as error:
        raise UserFileError(f"{path}: {error}") from None


def _parse(words: list[str]) -> HeightGrid:
    header: dict[str, float] = {}
    start = 0
    while start + 1 < len(words) and words[start].lower() in _KEYS:
        header[words[start].lower()] = _number(words[start + 1])
        start += 2
    corner = [header.get(f"{axis}llcorner", header.get(f"{axis}llcenter", math.nan)) for axis in "xy"]
    columns, rows, cell = (header.get(key, math.nan) for key in _KEYS[:3])
    if not all(map(math.isfinite, (columns, rows, cell, *corner))):
        raise ValueError(
            "not an Esri ASCII grid, which starts with ncols, nrows, xllcorner, yllcorner and cellsize"
        )
    if min(columns, rows) < 2 or columns % 1 or rows % 1:
        raise ValueError("ncols and nrows must be whole numbers, 2 or more")
    if cell < _LEAST_CELL:
        raise ValueError(f"cellsize is {cell:g}, but must be in metres: project a grid that is in degrees")
    if len(words) - start != rows * columns:
        raise ValueError(
            f"the header promises {rows:g} by {columns:g} heights, but {len(words) - start} follow"
        )
    heights = np.array([_number(word) for word in words[start:]]).reshape(int(rows), int(columns))
    known = (heights >= _HEIGHTS[0]) & (heights <= _HEIGHTS[1]) & (heights != header.get("nodata_value"))
    if not known.all():
        row, column = np.argwhere(~known)[0]
        raise ValueError(
            f"row {row + 1}, column {column + 1} holds {heights[row, column]:g}, which is no height in metres; "
            "fill the gaps first"
        )
    x, y = (at + cell / 2 * (f"{axis}llcorner" in header) for axis, at in zip("xy", corner, strict=True))
    return HeightGrid(heights[::-1].copy(), cell, complex(x, y))


def _number(word: str) -> float:
    # Some programs write the decimal comma of their locale. Three digits after one may be thousands.
    whole, comma, fraction = word.partition(",")
    try:
        return float(f"{whole}.{fraction}" if comma and len(fraction) not in (0, 3) else word)
    except ValueError:
        raise ValueError(f"{word[:20]!r} is not a number") from None
