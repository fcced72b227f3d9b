import shutil

import pytest


@pytest.fixture
def model(samples, tmp_path):
    """The design example with its project file and loads. F1-P1 passes and F3-P1 fails."""
    for ending in ("ifc", "pilehead.toml", "loads.csv"):
        shutil.copy(samples / f"design-example.{ending}", tmp_path)
    return tmp_path / "design-example.ifc"
