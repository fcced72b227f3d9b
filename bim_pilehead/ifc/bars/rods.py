"""Takes up bars that are not classed as reinforcement, such as those in a pile's own family."""

from collections.abc import Sequence

import numpy as np

from bim_pilehead.ifc.bars.read import Batch, Owner, Reading
from bim_pilehead.ifc.source import Source
from bim_pilehead.model.site import Site


def add_rods(reading: Reading, site: Site, sources: Sequence[Source]) -> None:
    rods = [rod for pile in site.piles for rod in pile.rods]
    if not rods:
        return
    files = {source.name: source for source in sources}
    owners = np.arange(len(rods)) + len(reading.owners)
    for rod in rods:
        element, source = rod.element, files[rod.element.file]
        entity, names = source.file.by_id(rod.number), (element.name, element.object_type)
        reading.owners.append(Owner(source, entity, rod.number, element.global_id, *names, "", None))
    paths = np.array([(rod.foot_mm, rod.top_mm) for rod in rods])
    reading.batches.append(Batch(paths, np.array([rod.diameter_mm for rod in rods]), owners))
