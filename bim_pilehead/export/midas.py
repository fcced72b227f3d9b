"""Springs as MIDAS Gen or Civil text (MGT, MCT), in the two layouts that third-party programs write."""

from typing import Literal

from bim_pilehead.export.heading import comment, remarks, statements
from bim_pilehead.export.units import Units, tidy
from bim_pilehead.model.supports import Support, Supports

Layout = Literal["new", "old"]

_FORCES = {"N": "N", "kN": "KN", "kgf": "KGF", "tf": "TONF", "lbf": "LBF", "kip": "KIPS"}
_UNTRIED = "This layout has not been imported into MIDAS. Check one spring after importing."
_LAYOUTS = {
    "new": "Layout: new, with six YES/NO flags before the stiffnesses. If it is refused, try --layout old.",
    "old": "Layout: old, with no flags before the stiffnesses. If it is refused, try --layout new.",
}
_RIGID_N_MM, _RIGID_NMM_RAD = 1e11, 1e18


def write(supports: Supports, units: Units, layout: Layout) -> str:
    joints = supports.kind == "joint"
    about = [*statements(supports, units), _UNTRIED, _LAYOUTS[layout]]
    if not joints:
        about.append(
            "*SPRING has no coupling terms. Delete the nodes' old supports, which would hide the springs."
        )
    else:
        about.append("Each link's two nodes must lie a little apart along the pile, which gives it its axis.")
    if joints and layout == "old":
        about.append("This layout cannot fix a link's freedom, so a very large stiffness stands for that.")
    lines = [*comment(";", about), "", "*UNIT", f"   {_FORCES[units.force]}, {units.length.upper()}, KJ, C"]
    if supports.numbered:
        lines += ["", "*NODE", "; iNO, X, Y, Z"]
        for support in supports.supports:
            for node in support.nodes:
                lines.append(
                    _line(node.id, *units.point(supports.frame.from_model(node.at_mm or support.at_mm)))
                )
    lines += (_links if joints else _supports)(supports.supports, units, layout)
    return "\r\n".join([*lines, "", "*ENDDATA", ""])


def _supports(supports: list[Support], units: Units, layout: Layout) -> list[str]:
    lines = []
    if held := [support for support in supports if any(support.fixed)]:
        lines += ["", "*CONSTRAINT", "; NODE_LIST, CONST(Dx,Dy,Dz,Rx,Ry,Rz), GROUP"]
        lines += [_line(each.nodes[0].id, "".join(str(int(one)) for one in each.fixed), "") for each in held]
    flags = ["NO"] * 6 if layout == "new" else []
    names = "six flags, " * bool(flags)
    lines += [
        "",
        "*SPRING",
        f"; NODE_LIST, Type, {names}SDx, SDy, SDz, SRx, SRy, SRz, DAMPING, six dampings, GROUP",
    ]
    for support in supports:
        lines += _about(support)
        if not all(support.fixed):
            springs = [spring or 0 for spring in units.diagonal(support)]
            lines.append(_line(support.nodes[0].id, "LINEAR", *flags, *springs, "NO", *[0] * 6, "", *[0] * 5))
    return lines


def _links(supports: list[Support], units: Units, layout: Layout) -> list[str]:
    """A link's own x runs from the pile's node to the cap's."""
    names = "six flags, " * (layout == "new")
    lines = ["", "*ELASTICLINK"]
    lines.append(
        f"; iNO, iNODE1, iNODE2, LINK, ANGLE, {names}SDx, SDy, SDz, SRx, SRy, SRz, bSHEAR, DRy, DRz, GROUP"
    )
    rigid = [tidy(_RIGID_N_MM / units.size(-1))] * 3 + [tidy(_RIGID_NMM_RAD / units.size(1))] * 3
    for support in supports:
        cap, pile = (node.id for node in support.nodes)
        springs = [None] * 4 + units.diagonal(support)[3:5]
        values: list[str | float] = [
            large if k is None else k for k, large in zip(springs, rigid, strict=True)
        ]
        if layout == "new":
            values = [*("YES" if k is None else "NO" for k in springs), *(k or 0 for k in springs)]
        lines += [*_about(support), _line(pile, pile, cap, "GEN", 0, *values, "NO", 0.5, 0.5, "")]
    return lines


def _about(support: Support) -> list[str]:
    return comment(";", [" ".join([f"{support.station.name}.", *remarks(support)])])


def _line(*fields: str | float) -> str:
    return "   " + ", ".join(field if isinstance(field, str) else f"{field:.12g}" for field in fields)
