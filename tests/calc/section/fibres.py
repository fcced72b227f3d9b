"""A slow, plain second solver: a grid of fibres, and scipy's root finders. It shares only the laws."""

import math

import numpy as np
import shapely
from scipy.optimize import brentq


class Fibres:
    def __init__(self, shape, bars, bar_area, law, across=120):
        x0, y0, x1, y1 = shape.bounds
        xs, ys = np.linspace(x0, x1, across + 1), np.linspace(y0, y1, across + 1)
        cells = shapely.box(xs[:-1, None], ys[:-1], xs[1:, None], ys[1:]).ravel()
        edge = ~shapely.contains(shape, cells)
        cells[edge] = shapely.intersection(cells[edge], shape)
        cells = cells[shapely.area(cells) > 0]
        self.area, self.xy = shapely.area(cells), shapely.get_coordinates(shapely.centroid(cells))
        self.corners, self.bars = shapely.get_coordinates(shape), np.reshape(bars, (-1, 2))
        self.bar_area, self.law = bar_area, law

    def forces(self, angle, top, curvature):
        """N, the moment as a vector toward the compressed side, and the concrete's compression."""
        toward = np.array([math.cos(angle), math.sin(angle)])
        face = (self.corners @ toward).max()
        concrete = self.area * self.law.concrete(np.maximum(top - curvature * (face - self.xy @ toward), 0))
        steel = self.bar_area * self.law.bar(top - curvature * (face - self.bars @ toward))
        return concrete.sum() + steel.sum(), concrete @ self.xy + steel @ self.bars, concrete.sum()

    def limit(self, angle, axial):
        """The moment vector when, under `axial`, the curvature first brings a material to its limit."""
        toward = np.array([math.cos(angle), math.sin(angle)])
        depths = (self.corners @ toward).max() - self.bars @ toward
        law = self.law

        def plane(depth):
            curvatures = [law.concrete_limit / depth] if depth > 0 else []
            curvatures += [law.bar_limit / np.abs(depths - depth).max()] if len(depths) else []
            return min(curvatures) * depth, min(curvatures)

        size = np.ptp(self.corners @ toward)
        low = -50 * size if len(depths) else 1e-3
        depth = brentq(lambda d: self.forces(angle, *plane(d))[0] - axial, low, 20 * size, xtol=1e-3)
        return self.forces(angle, *plane(depth))[1]

    def capacity(self, axial, toward):
        """In one sense: the neutral axis is turned until the moment points `toward`."""

        def off_line(angle):
            x, y = self.limit(angle, axial)
            return math.remainder(math.atan2(y, x) - toward, 2 * math.pi)

        return math.hypot(*self.limit(brentq(off_line, toward - 1, toward + 1, xtol=1e-4), axial))
