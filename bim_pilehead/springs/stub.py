"""The stub of the quick spring, and where that spring parts from the analyses that it is fitted to."""

import math

from bim_pilehead.calc import barred_spring, side_modulus
from bim_pilehead.calc.rotation import Surroundings
from bim_pilehead.calc.side_modulus import Stub
from bim_pilehead.heads.head import Head, per_head
from bim_pilehead.heads.pile import DesignPile
from bim_pilehead.heads.rings import cap_radius, pile_rings, section_needs
from bim_pilehead.heads.virtual_section import placed
from bim_pilehead.messages import _
from bim_pilehead.model import needs
from bim_pilehead.model.findings import Reason

QUICK_SPRING_ROUGH = Reason(
    "quick_spring_rough",
    "note",
    _("For a joint like this the quick rotational spring can be more than 25% from the contact analysis."),
    _('Where the frame is sensitive to it, set rotation_method = "contact".'),
)
BARRED_SPRING_ROUGH = Reason(
    QUICK_SPRING_ROUGH.code,
    "note",
    _("For a joint like this the quick rotational spring can be more than 25% from the nonlinear analysis."),
    _('Where the frame is sensitive to it, set rotation_method = "pushover".'),
)
QUICK_INITIAL_HIGH = Reason(
    "quick_initial_high",
    "note",
    _(
        "At this embedment the quick spring's initial stiffness, and its secants at small moments, "
        "can be several times those of the contact analysis."
    ),
    _('Where the frame is sensitive to it, set rotation_method = "contact".'),
)
SECTION_UNKNOWN = Reason(
    "spring_section_unknown",
    "note",
    _("The rotational spring takes the embedded length as solid and of the cap's concrete."),
    _("Give {names}."),
)


def stub(head: Head) -> Stub:
    """Of a usable head. A pile whose section is not known is solid and of the cap's concrete."""
    return _known_stub(head) or side_modulus.PLAIN


@per_head
def _known_stub(head: Head) -> Stub | None:
    if not (rings := pile_rings(head)):
        return None
    exact = Stub.of(rings, head.modulus, cap_radius(head))
    # A wider cap changes little, and heads with equal stubs are solved together.
    return Stub(exact.stiffness, exact.solidity, min(round(exact.reach, 2), side_modulus.REACHES[1]))


def surroundings(head: Head) -> Surroundings:
    """With bars they follow the nonlinear analysis, and without them the elastic one."""
    modulus, D, length, own = head.modulus, head.diameter, head.embedment, stub(head)
    if head.bars is None:
        return Surroundings(side_modulus.side_modulus(modulus, D, length, own))
    width = D * round(2 * head.edge / D, 2)
    return Surroundings(
        barred_spring.barred_side(modulus, length / D, own),
        head.side_share,
        own.stiffness,
        barred_spring.flexibility(modulus, D, length, width, own, head.bars.hold == "plate"),
    )


def note_roughness(pile: DesignPile, axial: float, moment: float) -> None:
    """For a pile that has a quick spring, stated under these forces in N and N·mm."""
    head, given = pile.head, pile.head.inputs
    known, depth = _known_stub(head), head.embedment / head.diameter
    if depth and known is None:
        pile.note(SECTION_UNKNOWN(names=", ".join(needs.lacking(given, section_needs(given)))))
    if head.bars is not None:
        section = placed(head)
        assert section is not None
        if head.hollow or not barred_spring.is_backed(section.key.embedded(), 2 * head.edge, axial, moment):
            pile.note(BARRED_SPRING_ROUGH())
        return
    axial_ratio = axial / (head.fc * math.pi * head.diameter**2 / 4)
    if known is None or not side_modulus.is_backed(depth, known, axial_ratio):
        pile.note(QUICK_SPRING_ROUGH())
    if depth >= side_modulus.DEEP and axial > 0:
        pile.note(QUICK_INITIAL_HIGH())


def drop_quick_findings(pile: DesignPile) -> None:
    """Once an analysis has replaced its spring."""
    codes = (QUICK_SPRING_ROUGH.code, QUICK_INITIAL_HIGH.code)
    pile.result.findings[:] = [found for found in pile.result.findings if found.code not in codes]
