"""Joints that the tests and the benchmarks share."""

from bim_pilehead.calc.contact.joint import RoundJoint
from bim_pilehead.calc.contact.loading import HeadLoad
from bim_pilehead.calc.materials import STEEL_MODULUS, concrete_modulus, spun_concrete_modulus
from bim_pilehead.calc.rings import Material, Ring

CONCRETE = Material(concrete_modulus(23.6), 0.2)
SPUN = Material(spun_concrete_modulus(88.4), 0.2)
STEEL = Material(STEEL_MODULUS, 0.3)

# Wada et al., §2. Assumed: a wall of 60, a footing 700 high, and the shear 600 from the soffit.
SPECIMEN = RoundJoint((Ring(0, 90, CONCRETE), Ring(90, 150, SPUN)), 300, 360, 700, CONCRETE)
SPECIMEN_LOAD = HeadLoad(343e3, 98e3, 98e3 * 600)

SOLID = RoundJoint((Ring(0, 500, CONCRETE),), 100, 1400, 1250, CONCRETE)
HOLLOW = RoundJoint((Ring(210, 300, SPUN),), 300, 850, 1200, CONCRETE)
PIPE = RoundJoint((Ring(388, 400, STEEL),), 800, 1100, 1800, CONCRETE)
FILLED_PIPE = RoundJoint((Ring(0, 388, CONCRETE), Ring(388, 400, STEEL)), 200, 1100, 1400, CONCRETE)
