"""Sections for the tests, each with the shapely shape and the bars that it was built from."""

import math

import numpy as np
import shapely
from shapely import affinity

from bim_pilehead.calc.section import outline
from bim_pilehead.calc.section.laws import Elastic, Ultimate
from bim_pilehead.calc.section.section import Layout, Section
from bim_pilehead.calc.section.surface import Surface

BAR_AREA = 642.4
LAWS = {"elastic": Elastic(15, 18, 345), "ultimate": Ultimate(27, 23_576, 345)}


def ring(count, radius, turn=0.0):
    angles = [turn + 2 * math.pi * k / count for k in range(count)]
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]


DISC = shapely.Point(0, 0).buffer(600, quad_segs=48)
SHAPES = {
    "round": (DISC, ring(6, 515)),
    "square": (shapely.box(-600, -600, 600, 600), ring(4, 700, math.pi / 4)),
    "corner": (DISC.intersection(shapely.box(-540, -560, 900, 900)), ring(12, 515, 0.1)),
    "holed": (DISC.difference(shapely.box(150, 100, 400, 250)), ring(8, 515)),
    "lopsided": (DISC, ring(10, 515)[:7]),
    "plain": (DISC.intersection(shapely.box(-500, -900, 900, 900)), []),
}


def surface(name, law, turn=0.0):
    shape, bars = SHAPES[name]
    shape = shapely.geometry.polygon.orient(affinity.rotate(shape, turn, (0, 0), use_radians=True))
    rings = [ring.coords[:-1] for ring in (shape.exterior, *shape.interiors)]
    turned = np.reshape(bars, (-1, 2)) @ (1, 1j) * np.exp(1j * turn)
    layout = Layout(outline.Polygon(rings), list(zip(turned.real, turned.imag, strict=True)))
    return Surface(Section([layout], BAR_AREA), LAWS[law])


def across_range(surface, shares):
    """Axial forces at these shares of the way from the greatest tension to the greatest compression."""
    return -surface.most_tension + (surface.most_compression + surface.most_tension) * np.asarray(shares)
