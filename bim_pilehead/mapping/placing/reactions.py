"""Puts the support reactions of an analysis model on the piles and caps that carry them."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import shapely

from bim_pilehead.mapping.loads.signs import sign_findings
from bim_pilehead.mapping.options import IGNORE, LoadOptions
from bim_pilehead.mapping.placing.ledger import Ledger
from bim_pilehead.mapping.text import listed, quoted
from bim_pilehead.model.findings import Finding, Reason
from bim_pilehead.model.loads import TERMS, CapLoad, Load, Reaction, Term
from bim_pilehead.model.site import Cap, Pile

TERM_UNKNOWN = Reason(
    "reaction_term_unknown",
    "incomplete",
    (
        "The model has reactions for case {case}, whose term is not known.",
        'Under [load_table.terms], write {case} = "long", "short", "ultimate" or "ignore".',
    ),
    (
        "モデルにケース {case} の反力がありますが、荷重期間が分かりません。",
        '[load_table.terms] に {case} = "long"、"short"、"ultimate"、"ignore" のいずれかを書いてください。',
    ),
)
UNPLACED = Reason(
    "reaction_unplaced",
    "incomplete",
    (
        "The reactions at {count} nodes are not at one pile head or cap, and are not checked: {names}.",
        "Link each node to its pile, cap or column at the head, or give the loads in a table.",
    ),
    (
        "{count} 節点の反力は杭頭またはパイルキャップを特定できず、検定していません: {names}。",
        "杭頭の節点を杭・パイルキャップ・柱に関連付けるか、荷重表で与えてください。",
    ),
)
NONE_FOUND = Reason(
    "no_reactions",
    "incomplete",
    ("use_reactions is set, but the model holds no reactions.", "Give the analysis model too, or unset it."),
    (
        "use_reactions が指定されていますが、モデルに反力がありません。",
        "解析モデルも指定するか、設定を外してください。",
    ),
)

# A node further below the soffit is down the shaft, where the forces are not the head's.
_BELOW_SOFFIT_MM = 500.0
_ABOVE_CAP_MM = 3000.0


def assign_reactions(ledger: Ledger, reactions: Sequence[Reaction], options: LoadOptions) -> list[Finding]:
    """Returns the findings of the whole run."""
    if not reactions:
        return [NONE_FOUND()] if options.use_reactions else []
    places = _Places(ledger, reactions)
    tabled = {case for cases in ledger.loads for case in cases} | {
        row.load.case for row in ledger.cap_loads()
    }
    findings: dict[Finding, None] = {}
    unplaced, loads = [], []
    for reaction in reactions:
        stated = options.case_term(reaction.case)
        if stated == IGNORE:
            continue
        place, term = places.find(reaction), next((term for term in TERMS if term == stated), None)
        if place is None:
            unplaced.append(reaction.name or reaction.source)
        elif term is None:
            findings[unknown := TERM_UNKNOWN(case=quoted(reaction.case))] = None
            ledger.note([place] if isinstance(place, int) else ledger.under[place.id], [unknown])
        else:
            # A case of the table with the same name must not be added to this one.
            case = f"{reaction.case} (model)" if reaction.case in tabled else reaction.case
            loads.append(_enter(places, place, replace(reaction, case=case), term))
    if unplaced:
        findings[UNPLACED(count=len(set(unplaced)), names=listed(unplaced))] = None
    return [*findings, *sign_findings(loads, "the model's reactions")]


def _enter(places: "_Places", place: int | Cap, reaction: Reaction, term: Term) -> Load:
    ledger = places.ledger
    if isinstance(place, int):
        pile = ledger.site.piles[place]
        load, torsion = _along_pile(_at_soffit(reaction, term, _soffit(pile)), pile, reaction.Mz_kNm)
        ledger.load_pile(place, load, torsion)
    else:
        load = _at_soffit(reaction, term, place.soffit_mm)
        feet = (
            column.foot_mm for column in place.columns if column.element.global_id in reaction.element_ids
        )
        at = reaction.at_mm or next(feet, None)
        ledger.load_cap(CapLoad(place.id, load, at[:2] if at else None, reaction.Mz_kNm))
    return load


def _soffit(pile: Pile) -> float:
    return pile.top_mm[2] - (pile.seat.embedment_mm if pile.seat else 0.0)


def _at_soffit(reaction: Reaction, term: Term, soffit_mm: float) -> Load:
    """A shear at a node above the soffit adds its lever's moment."""
    lever_m = (reaction.at_mm[2] - soffit_mm) / 1e3 if reaction.at_mm else 0.0
    (qx, qy), (mx, my) = reaction.Qxy_kN, reaction.Mxy_kNm
    moment = (mx - qy * lever_m, my + qx * lever_m)
    shear, bending = math.hypot(qx, qy), math.hypot(*moment)
    return Load(reaction.case, term, reaction.N_kN, shear, bending, (qx, qy), moment, reaction.source)


def _along_pile(load: Load, pile: Pile, torsion: float) -> tuple[Load, float]:
    """The load and the torsion. A raked pile is checked along and across its own axis."""
    if math.hypot(*pile.axis[:2]) < 1e-6 or load.Qxy_kN is None or load.Mxy_kNm is None:
        return load, torsion
    force, moment = (*load.Qxy_kN, -load.N_kN), (*load.Mxy_kNm, torsion)
    along, twist = (sum(a * b for a, b in zip(vector, pile.axis, strict=True)) for vector in (force, moment))
    shear = math.dist(force, [along * part for part in pile.axis])
    bending = math.dist(moment, [twist * part for part in pile.axis])
    return Load(load.case, load.term, -along, shear, bending, source=load.source), twist


class _Places:
    """Finds a node's pile (as its position in the site) or cap: by link, else by position, else by name."""

    def __init__(self, ledger: Ledger, reactions: Sequence[Reaction]) -> None:
        self.ledger = ledger
        self._nodes = list({reaction.at_mm for reaction in reactions if reaction.at_mm})
        self._found: dict[tuple[object, ...], int | Cap | None] = {}

    def find(self, reaction: Reaction) -> int | Cap | None:
        key = (reaction.element_ids, reaction.at_mm, reaction.name)
        if key not in self._found:
            at = reaction.at_mm
            places = self._named(reaction.element_ids)
            if len(places) != 1 and at is not None:
                places = self._at(at)
            elif not places:
                places = self._named([reaction.name])
            fits = len(places) == 1 and (at is None or self._is_level(places[0], at[2]))
            self._found[key] = places[0] if fits else None
        return self._found[key]

    def _named(self, names: Sequence[str]) -> list[int | Cap]:
        """A node that is linked to a pile and also to the cap or column above it is that pile's."""
        ledger = self.ledger
        piles = {n for name in names for n in ledger.piles.find(name)}
        caps = [ledger.site.caps[n] for name in names for n in ledger.caps.find(name)]
        caps += [ledger.standing[n][0] for name in names for n in ledger.columns.find(name)]
        return [*piles] or [*{cap.id: cap for cap in caps}.values()]

    def _at(self, at: tuple[float, float, float]) -> list[int | Cap]:
        """Nodes stand for piles where each of a cap's several piles has one; otherwise for the cap."""
        caps = [self.ledger.site.caps[n] for n in self._outlines.query(shapely.Point(at[:2]), "intersects")]
        caps = [cap for cap in caps if self._is_level(cap, at[2])]
        piles = self.ledger.under[caps[0].id] if len(caps) == 1 else []
        nodes = {n: self._nodes_on(self.ledger.site.piles[n]) for n in piles}
        if len(piles) > 1 and all(nodes.values()):
            return [n for n in piles if at in nodes[n]]
        return [*caps]

    def _nodes_on(self, pile: Pile) -> list[tuple[float, float, float]]:
        near = self._points.query(shapely.Point(pile.top_mm[:2]), "dwithin", (pile.diameter_mm or 0.0) / 2)
        return [self._nodes[n] for n in near]

    def _is_level(self, place: int | Cap, z: float) -> bool:
        if isinstance(place, Cap):
            return place.soffit_mm - _BELOW_SOFFIT_MM <= z <= place.top_mm + _ABOVE_CAP_MM
        pile = self.ledger.site.piles[place]
        height = pile.seat.cap_height_mm if pile.seat else 0.0
        return -_BELOW_SOFFIT_MM <= z - _soffit(pile) <= height + _ABOVE_CAP_MM

    @cached_property
    def _outlines(self) -> shapely.STRtree:
        return shapely.STRtree([cap.outline for cap in self.ledger.site.caps])

    @cached_property
    def _points(self) -> shapely.STRtree:
        return shapely.STRtree([shapely.Point(node[:2]) for node in self._nodes])
