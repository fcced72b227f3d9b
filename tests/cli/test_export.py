import shutil

import pytest
from typer.testing import CliRunner

from bim_pilehead import PileHeadError
from bim_pilehead.cli import app


@pytest.fixture
def model(samples, tmp_path):
    for path in samples.glob("design-example.*"):
        shutil.copy(path, tmp_path)
    return tmp_path / "design-example.ifc"


def export(model, *options):
    return CliRunner().invoke(app, ["export", str(model), *map(str, options)], catch_exceptions=False)


@pytest.mark.parametrize("to", ["csv", "ifc", "opensees", "pynite", "midas", "sap2000"])
def test_every_format_needs_no_option_and_says_what_is_fixed(model, tmp_path, to):
    result = export(model, "--to", to, "--out", tmp_path / "out")
    assert (result.exit_code, "Wrote 3 cap springs" in result.output) == (0, True)
    assert "No lateral springs" in result.output
    assert "No lateral springs" in (tmp_path / "out").read_text(encoding="utf-8")


def test_support_left_out_exits_3(model, tmp_path):
    (tmp_path / "nodes.csv").write_text("node,cap\n7,F1\n")
    result = export(
        model, "--to", "csv", "--out", tmp_path / "out", "--nodes", tmp_path / "nodes.csv", "--lang", "ja"
    )
    assert (result.exit_code, "F2 は出力していません" in result.output) == (3, True)


@pytest.mark.parametrize("suffix", [".ifc", ".loads.csv", ".pilehead.toml"])
def test_output_is_never_an_input(model, suffix):
    with pytest.raises(PileHeadError, match="is an input"):
        export(model, "--to", "csv", "--out", model.with_suffix(suffix))
