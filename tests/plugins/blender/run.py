"""Runs scenarios.py apart from the project's pytest settings, so that only the zip's code can be imported."""

import os
import sys
from pathlib import Path

import pytest

here = Path(__file__).parent
apart = ["-c", os.devnull, f"--rootdir={here}", f"--confcutdir={here}", "-p", "no:cacheprovider"]
code = pytest.main([*apart, str(here / "scenarios.py"), *sys.argv[1:]])
sys.stdout.flush()
os._exit(code)  # bpy can hang in its own exit handlers
