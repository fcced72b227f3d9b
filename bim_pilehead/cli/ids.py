"""The command `ids`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import bim_pilehead as api
from bim_pilehead.cli import shell
from bim_pilehead.model.files import write_files


def ids(out: Annotated[Path | None, typer.Option(help="File to write. Default: print it.")] = None) -> None:
    """Give the IDS file that tells modellers which properties the check wants."""
    if out is None:
        sys.stdout.buffer.write(api.ids_text().encode())
        return
    write_files({out: api.ids_text()})
    print(f"Wrote {shell.printable(str(out))}")
