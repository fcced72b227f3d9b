"""What the quick spring takes from the contact analysis: its stub, and where the two part ways."""

import math
from weakref import WeakKeyDictionary

from bim_pilehead.calc import side_modulus
from bim_pilehead.calc.side_modulus import Stub
from bim_pilehead.checks.contact import reasons
from bim_pilehead.checks.contact.section import cap_radius, pile_rings, section_needs
from bim_pilehead.checks.forms.form import Form
from bim_pilehead.checks.work import Work
from bim_pilehead.model import needs

_STUBS: WeakKeyDictionary[Form, Stub | None] = WeakKeyDictionary()


def stub(form: Form) -> Stub:
    """Of a usable form. A pile whose section is not known is solid and of the cap's concrete."""
    return _known_stub(form) or side_modulus.PLAIN


def _known_stub(form: Form) -> Stub | None:
    if form not in _STUBS:
        _STUBS[form] = None
        if rings := pile_rings(form):
            exact = Stub.of(rings, form.modulus, cap_radius(form))
            # A wider cap changes little, and heads with equal stubs are solved together.
            reach = min(round(exact.reach, 2), side_modulus.REACHES[1])
            _STUBS[form] = Stub(exact.stiffness, exact.solidity, reach)
    return _STUBS[form]


def note_side_modulus(work: Work, axial: float) -> None:
    """For a pile that has a quick spring, stated under the axial force `axial` in N."""
    form, given = work.form, work.form.inputs
    known, depth = _known_stub(form), form.embedment / form.diameter
    if depth and known is None:
        work.note(reasons.SECTION_UNKNOWN(names=", ".join(needs.lacking(given, section_needs(given)))))
    if form.bars is not None:
        return
    axial_ratio = axial / (form.fc * math.pi * form.diameter**2 / 4)
    if known is None or not side_modulus.is_backed(depth, known, axial_ratio):
        work.note(reasons.QUICK_SPRING_ROUGH())
    if depth >= side_modulus.DEEP and axial > 0:
        work.note(reasons.QUICK_INITIAL_HIGH())
