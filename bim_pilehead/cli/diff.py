"""The command `diff`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

import bim_pilehead as api
from bim_pilehead.cli import shell


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD.json", help="results.json of the earlier run.")],
    new: Annotated[Path, typer.Argument(metavar="NEW.json", help="results.json of the later run.")],
    spring_tolerance: Annotated[
        float, typer.Option(help="Relative change of a spring that calls for a rerun of the frame.")
    ] = 0.05,
    as_json: shell.AsJson = False,
) -> None:
    """Show what changed between two runs."""
    changes = api.diff_results(old, new, spring_tolerance)
    if as_json:
        shell.print_json(json.dumps(asdict(changes), ensure_ascii=False, indent=1) + "\n")
    else:
        print("\n".join(shell.printable(line.replace("\n", " ")) for line in changes.lines()))
