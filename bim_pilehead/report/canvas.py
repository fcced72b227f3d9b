"""Flat shapes painted into a PNG with numpy alone, since Blender has no plotting library."""

import struct
import zlib
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]
Colour = tuple[int, int, int]

# Each pixel row is sampled this many times; along a row, coverage is exact.
_SUBROWS = 3


class Canvas:
    """An RGB picture whose x runs right and y down, in pixels."""

    def __init__(self, width: int, height: int, background: Colour) -> None:
        self._pixels = np.empty((height, width, 3), np.float32)
        self._pixels[:] = background

    def fill(self, rings: Sequence[Points], colour: Colour, opacity: float = 1.0) -> None:
        """Paint the area inside an odd number of the rings."""
        height, width, _ = self._pixels.shape
        start = np.concatenate(rings)
        end = np.concatenate([np.roll(ring, -1, axis=0) for ring in rings])
        left, top = np.clip(np.floor(start.min(axis=0)), 0, (width, height)).astype(int)
        right, bottom = np.clip(np.ceil(start.max(axis=0)), 0, (width, height)).astype(int)
        if left == right or top == bottom:
            return
        cover = _coverage(start - (left, top), end - (left, top), right - left, bottom - top)
        window = self._pixels[top:bottom, left:right]
        window += (opacity * cover)[:, :, None] * (np.array(colour, np.float32) - window)

    def stroke(self, line: Points, colour: Colour, width: float, opacity: float = 1.0) -> None:
        for a, b in pairwise(line):
            length = float(np.hypot(*(b - a)))
            if length > 0:
                side = np.array([a[1] - b[1], b[0] - a[0]]) * width / (2 * length)
                self.fill([np.array([a + side, b + side, b - side, a - side])], colour, opacity)

    def png(self) -> bytes:
        height, width, _ = self._pixels.shape
        rows = np.zeros((height, 1 + 3 * width), np.uint8)  # each row opens with filter type 0
        rows[:, 1:] = np.rint(self._pixels).reshape(height, -1)
        return (
            b"\x89PNG\r\n\x1a\n"
            + _chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0))
            + _chunk(b"IDAT", zlib.compress(rows.tobytes(), 3))
            + _chunk(b"IEND", b"")
        )


def _coverage(start: Points, end: Points, width: int, height: int) -> NDArray[np.float32]:
    """The share of each pixel that lies inside the edges, by the even-odd rule."""
    y = ((np.arange(height * _SUBROWS) + 0.5) / _SUBROWS)[:, None]
    row, edge = np.nonzero((start[:, 1] <= y) != (end[:, 1] <= y))
    a, b = start[edge], end[edge]
    x = np.clip(a[:, 0] + (y[row, 0] - a[:, 1]) * (b[:, 0] - a[:, 0]) / (b[:, 1] - a[:, 1]), 0, width)
    order = np.lexsort((x, row))
    row, x = row[order] // _SUBROWS, x[order]
    # Every row is crossed an even number of times, so crossings enter and leave in turn.
    step = np.where(np.arange(len(x)) % 2, -1.0, 1.0) / _SUBROWS
    column = x.astype(int)
    change = np.zeros((height, width + 2), np.float32)
    np.add.at(change, (row, column), step * (1 - (x - column)))
    np.add.at(change, (row, column + 1), step * (x - column))
    return np.cumsum(change, axis=1)[:, :width]


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
