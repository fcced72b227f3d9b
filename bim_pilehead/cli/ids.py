"""The command `ids`."""

from pathlib import Path
from typing import Annotated

import typer

import bim_pilehead as api
from bim_pilehead.cli import shell


def ids(out: Annotated[Path, typer.Option(help="File to write.")] = Path("pilehead.ids")) -> None:
    """Write the IDS file that tells modellers which properties the check wants."""
    print(f"Wrote {shell.printable(str(api.write_ids(out)))}")
