import pytest
from pytest import approx

from ifc_samples import frame_loop
from ifc_samples.warehouse_design import FINAL


def test_springs_settle_and_the_piles_carry_the_building(tmp_path, monkeypatch):
    pytest.importorskip("openseespy.opensees")
    monkeypatch.setattr(frame_loop, "SETTLED", 1e-5)  # these springs are nearly linear
    run, changes = frame_loop.close_loop(tmp_path)
    assert changes[0] > frame_loop.SETTLED >= changes[-1]
    assert run.results.status == "pass"
    weight = sum(footing.long_kN * len(footing.piles) for footing in FINAL)
    for case, (_, x, y) in frame_loop.CASES.items():
        loads = [load for pile in run.results.piles for load in pile.loads if load.case == case]
        forces = [sum(load.N_kN for load in loads), *(sum(load.Qxy_kN[i] for load in loads) for i in (0, 1))]
        assert forces == approx([weight, x * weight, y * weight], abs=1)
