"""From a form to the round joint that the contact analysis solves."""

from collections.abc import Iterator
from contextlib import contextmanager

from bim_pilehead.calc.contact.joint import RoundJoint
from bim_pilehead.checks.contact.section import cap_concrete, cap_radius, pile_rings
from bim_pilehead.checks.forms.form import Form
from bim_pilehead.model.errors import PileHeadError

# Nine modes are within 2% of many more. Two, as in Wada et al., can be wrong many times over.
USUAL_MODES = 9
_FLUSH_DIAMETERS = 0.001  # a shallower socket is a drawing's rounding


def round_joint(form: Form) -> RoundJoint | None:
    """Of a usable form. None where the pile's section is not known."""
    rings = pile_rings(form)
    if rings is None:
        return None
    embedment = form.embedment if form.embedment > _FLUSH_DIAMETERS * form.diameter else 0.0
    return RoundJoint(rings, embedment, cap_radius(form), embedment + form.cover, cap_concrete(form))


def mode_count(form: Form) -> int:
    return form.inputs.contact_harmonics or USUAL_MODES


@contextmanager
def contact_extra() -> Iterator[None]:
    """Put round the imports that need scipy, scikit-fem or matplotlib."""
    try:
        yield
    except ImportError as error:
        raise PileHeadError(
            f"the contact analysis needs a package that cannot be imported ({error})",
            'Install bim-pilehead with its extra "contact": pip install ".[contact]" in its folder.',
        ) from error
