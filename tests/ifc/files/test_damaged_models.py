"""Whatever is done to a model, a check ends in a result or in a PileHeadError."""

import shutil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bim_pilehead import PileHeadError, check_model, write_outputs
from bim_pilehead.ifc.checked_copy import checked_copy
from bim_pilehead.ifc.properties import Describer
from bim_pilehead.ifc.reactions import read_reactions
from bim_pilehead.ifc.source import open_model
from tests.ifc.files import test_reactions
from tests.ifc.files.damaging import damaged
from tests.ifc.files.models import copy_of, results, save

seeds = st.integers(0, 2**32)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("damaged")


@pytest.fixture(scope="module")
def checked_before(folder):
    return copy_of(folder, test_reactions.model())


@settings(max_examples=150)
@given(seed=seeds)
def test_what_opens_can_be_read_and_written_and_opens_again(folder, checked_before, seed):
    try:
        source = open_model(save(folder, damaged(checked_before, seed)))
        read_reactions([source])
    except PileHeadError as error:
        assert "site.ifc" in str(error)
        return
    names = [Describer(source).describe(one).name for one in source.file.by_type("IfcPile")]
    again = open_model(save(folder, b"".join(checked_copy(source, results())), "again.ifc"))
    assert [Describer(again).describe(one).name for one in again.file.by_type("IfcPile")] == names


@settings(max_examples=40)
@given(seed=seeds)
def test_a_whole_check(folder, samples, seed):
    for ending in ("pilehead.toml", "loads.csv"):
        shutil.copy(samples / f"design-example.{ending}", folder)
    model = save(folder, damaged((samples / "design-example.ifc").read_bytes(), seed), "design-example.ifc")
    try:
        run = check_model(model)
    except PileHeadError as error:
        assert error.remedy
        return
    write_outputs(run, folder / "out")
    if any(finding.severity == "incomplete" for finding in run.results.findings):
        assert run.results.status != "pass"


@given(share=st.floats(0, 1))
def test_a_file_cut_anywhere_is_refused(folder, checked_before, share):
    whole = checked_before.rstrip(b";\n")
    with pytest.raises(PileHeadError, match=r"cut short|is empty|is not IFC"):
        open_model(save(folder, whole[: int(share * (len(whole) - 1))]))
