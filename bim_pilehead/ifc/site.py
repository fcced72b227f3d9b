"""Reads one or more models as a site: piles, the caps that they meet, and what stands on them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from bim_pilehead.ifc.find import reasons
from bim_pilehead.ifc.find.assembly import (
    doubt_caps,
    fill_pockets,
    make_caps,
    make_pile,
    numbered,
    place_of,
    unmeasured_pile,
)
from bim_pilehead.ifc.find.keys import keyed_zone
from bim_pilehead.ifc.find.members import Member, Model, Part
from bim_pilehead.ifc.find.piles import Search
from bim_pilehead.ifc.find.roster import Roster
from bim_pilehead.ifc.find.stacks import Stack
from bim_pilehead.ifc.find.survey import Survey
from bim_pilehead.ifc.geometry.federation import site_placements
from bim_pilehead.ifc.geometry.placement import IDENTITY, Vector
from bim_pilehead.ifc.source import Source
from bim_pilehead.model.element import Element
from bim_pilehead.model.findings import Finding, Reason
from bim_pilehead.model.progress import Progress, silent
from bim_pilehead.model.site import Roles, Site

_LISTED = 20
_FITTING_MM = 3000.0


def read_site(sources: Sequence[Source], roles: Roles, progress: Progress) -> Site:
    # Damaged coordinates overflow. They are caught by value, and need no warning on the way.
    with np.errstate(all="ignore"):
        models = [
            Model(source, frame) for source, frame in zip(sources, site_placements(sources), strict=True)
        ]
        rosters = [Roster(model, roles) for model in models]
        search = Search(
            Survey([member for roster in rosters for member in roster.structure()], progress), progress
        )
        search.run()
        site = _site(search, rosters)
    moved = [model.source.name for model in models if model.placements.to_site is not IDENTITY]
    return replace(
        site, findings=(*(reasons.MOVED(file=name, first=sources[0].name) for name in moved), *site.findings)
    )


def _site(search: Search, rosters: list[Roster]) -> Site:
    bodies = list(dict.fromkeys(stack.pairing.body for stack in search.stacks if stack.pairing))
    used = {part.member for part in search.taken} | {body.member for body in bodies}
    unused = [member for member in search.survey.members if member not in used]
    unmeasured = [member for member in unused if _is_lost_pile(member)]
    doubt_caps(search)
    fill_pockets(search.stacks)
    cap_ids = numbered(bodies, place_of)
    fittings = _fittings(search.stacks, rosters)
    entries: list[Stack | Member] = [*search.stacks, *unmeasured]
    piles = [
        make_pile(pile_id, entry, cap_ids, fittings.get(entry, []), search)
        if isinstance(entry, Stack)
        else unmeasured_pile(pile_id, entry)
        for entry, pile_id in numbered(entries, _place).items()
    ]
    caps = make_caps(cap_ids, search)
    used.update(unmeasured)
    left_out = [member for member in unused if member not in used]
    # Rings, plates and fillings are often named for the pile that they belong to.
    at_heads = {
        part.member
        for stack in search.stacks
        for part in stack.near
        if part.box[5] - part.box[2] < _FITTING_MM
    }
    named = [
        member
        for member in search.survey.drawn()
        if member.own_hint == "pile" and not member.is_declared_pile
    ]
    doubtful = [
        member
        for member in dict.fromkeys(search.doubtful + named)
        if member not in used and member not in at_heads
    ]
    findings = [
        *(_unreadable(member) for member in left_out if member.fault),
        *_listed(reasons.NOT_PILES, (member.element for member in left_out if member.is_declared_pile)),
        *_listed(reasons.DOUBTFUL, (member.element for member in doubtful)),
        *_listed(reasons.TEMPLATES, (element for roster in rosters for element in roster.template_piles())),
    ]
    return Site(tuple(piles), caps, tuple(findings))


def _place(entry: Stack | Member) -> tuple[Member, Vector]:
    return (entry.head.member, entry.shaft.top_mm) if isinstance(entry, Stack) else (entry, entry.origin_mm)


def _is_lost_pile(member: Member) -> bool:
    """Called a pile, and with nothing that could be measured and found to be something else."""
    if member.is_declared_pile:
        return (
            member.fault is not None or not any(part.shaft for part in member.parts) or member.role == "pile"
        )
    return member.fault is not None and not member.role and member.hint == "pile"


def _fittings(stacks: list[Stack], rosters: list[Roster]) -> dict[Stack | Member, list[Part]]:
    """Accessories can be many, and matter only as the rings of a pipe."""
    pipes = [stack for stack in stacks if stack.shaft.section.wall_mm]
    members = [member for roster in rosters for member in roster.fittings()] if pipes else []
    if not members:
        return {}
    near = Survey(members, silent).near_each([keyed_zone(stack.shaft) for stack in pipes])
    return dict(zip(pipes, near, strict=True))


def _unreadable(member: Member) -> Finding:
    element = member.element
    return reasons.UNREADABLE(file=element.file, element=reasons.label(element), cause=member.fault or "")


def _listed(reason: Reason, elements: Iterable[Element]) -> list[Finding]:
    """One finding for each file."""
    labels: dict[str, list[str]] = {}
    for element in elements:
        labels.setdefault(element.file, []).append(reasons.label(element))
    return [
        reason(
            file=file, count=len(found), elements=", ".join(found[:_LISTED] + ["…"] * (len(found) > _LISTED))
        )
        for file, found in labels.items()
    ]
