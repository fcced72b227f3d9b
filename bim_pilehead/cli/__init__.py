"""The command line: a thin shell on the public API."""

import gc
import io
import os
import sys
from typing import Annotated

import typer

from bim_pilehead import PileHeadError, __version__
from bim_pilehead.cli import contact, core, diff, export, ids, validate
from bim_pilehead.cli.shell import UNUSABLE, printable

app = typer.Typer(
    help="Checks pile-head joints in IFC models and computes their springs.",
    epilog="Exit codes: 0 all pass; 1 a check fails; 2 the call or a file is unusable; 3 incomplete.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"terminal_width": 100, "max_content_width": 100},
)
for command in (core.check, core.inspect, core.init, core.calc):
    app.command()(command)
for other in (contact.contact, export.export, diff.diff, ids.ids, validate.validate):
    app.command()(other)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"bim-pilehead {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True)
    ] = False,
) -> None:
    pass


def main() -> None:
    # The process is short, and most of what it makes lasts to the end: looking for garbage only costs time.
    gc.disable()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console may lack Japanese or Greek
    try:
        app(prog_name="bim-pilehead")
    except PileHeadError as error:
        print(f"Error: {printable(str(error))}", file=sys.stderr)
        sys.exit(UNUSABLE)
    except Exception as error:
        if os.environ.get("PILEHEAD_DEBUG"):
            raise
        # Python's own exit code, 1, would read as a failed joint.
        print(f"Internal error: {printable(repr(error))}", file=sys.stderr)
        print(
            "This is a bug in bim-pilehead. Run with PILEHEAD_DEBUG=1 and report the output.", file=sys.stderr
        )
        sys.exit(UNUSABLE)
    finally:
        gc.freeze()
        gc.enable()
