"""The joint as a rotational spring at the soffit (ours)."""

from bim_pilehead.calc.contact.complementarity import NoContactState
from bim_pilehead.calc.contact.joint import RoundJoint
from bim_pilehead.calc.contact.loading import HeadLoad
from bim_pilehead.calc.contact.separated import ContactModel

# The initial stiffness is the secant with N this many radii off the axis, far inside the kern.
_SMALL_ECCENTRICITY = 1e-3


class ContactSpring:
    def __init__(self, joint: RoundJoint, highest_harmonic: int) -> None:
        self._joint, self._model = joint, ContactModel(joint, highest_harmonic)

    def secant(self, axial: float, shear: float, moment: float) -> float | None:
        """M/θ, and under no moment the initial stiffness. None where no contact state carries the load.

        A flush pile leaves its shear to friction, which does not turn it.
        """
        if moment == 0:
            shear, moment = 0.0, _SMALL_ECCENTRICITY * self._joint.radius * (abs(axial) or 1.0)
        load = HeadLoad(axial, shear if self._joint.embedment else 0.0, moment)
        try:
            rotation = self._model.solve(load).rotation
        except NoContactState:
            return None
        return moment / rotation if rotation > 0 else None
