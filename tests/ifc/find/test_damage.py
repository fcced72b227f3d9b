"""Damaged geometry ends in a site or a clear error, and loses no pile without a word."""

import math
import random
import re
from functools import cache

import pytest

from bim_pilehead.ifc.site import read_site
from bim_pilehead.ifc.source import open_model
from bim_pilehead.model.errors import PileHeadError
from bim_pilehead.model.progress import silent
from bim_pilehead.model.site import Roles
from tests.ifc.drawing import Drawing
from tests.ifc.drawing_ways import draw_joint, ways

VALUE = re.compile(r"(?<=[(,])(#\d+|-?\d+\.?\d*(?:E-?\d+)?|\$)(?=[,)])")


@cache
def text_of(way):
    d = draw_joint(Drawing(), *way)
    d.element("Column", "C1", d.box(600, 600, 4000), at=(0, 0, 1250))
    d.element("Plate", "Ring", d.tube(956, 12, 25, (0, 0, -200)))
    return d.file.to_string()


def damaged(seed):
    chance = random.Random(seed)
    text = text_of(chance.choice(ways("IFC4")))
    for _ in range(chance.randint(1, 3)):
        values = list(VALUE.finditer(text, text.index("=IFCSITE(")))
        spot = chance.choice(values)
        other = chance.choice(
            ["$", "0.", "-1.", "1.E300", "1.E-9", "7.E7", "()", *[chance.choice(values)[0]] * 5]
        )
        text = text[: spot.start()] + other + text[spot.end() :]
    return text


@pytest.mark.parametrize("batch", range(4))
def test_damaged_models(tmp_path, batch):
    path = tmp_path / "model.ifc"
    for seed in range(50 * batch, 50 * batch + 50):
        path.write_text(damaged(seed))
        try:
            source = open_model(path)
            site = read_site([source], Roles(), silent)
        except PileHeadError as error:
            assert "model.ifc" in str(error)
            continue
        told = " ".join([pile.id for pile in site.piles] + [finding.message for finding in site.findings])
        assert all(pile.GlobalId in told for pile in source.file.by_type("IfcPile")), seed
        for pile in site.piles:
            assert all(map(math.isfinite, (*pile.top_mm, pile.diameter_mm or 0, pile.length_mm or 0))), seed
