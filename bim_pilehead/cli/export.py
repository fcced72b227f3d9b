"""The command `export`."""

from collections import defaultdict
from pathlib import Path
from typing import Annotated, Literal

import typer
from typer import Option

import bim_pilehead as api
from bim_pilehead.cli import shell

_SHOWN = 20


def export(
    model: shell.Models,
    to: Annotated[Literal["csv", "ifc", "opensees", "pynite", "midas", "sap2000"], Option(help="Format.")],
    out: Annotated[
        Path, Option(metavar="FILE", help="File to write. For opensees and pynite, a Python module.")
    ],
    project: shell.ProjectFile = None,
    loads: shell.LoadsFile = None,
    what: Annotated[
        Literal["cap", "pile", "joint"],
        Option(help="A support for each cap, a support for each pile, or the spring between pile and cap."),
    ] = "cap",
    initial: Annotated[bool, Option("--initial", help="Take each joint's initial stiffness.")] = False,
    case: Annotated[
        str | None,
        Option(help="Take each joint's secant under this load case. Default: at its short-term capacity."),
    ] = None,
    units: Annotated[
        str | None,
        Option(help="Force and length, such as N-mm, tf-m or kip-ft. Default: kN-m; for ifc, N-m."),
    ] = None,
    up: Annotated[Literal["z", "y"], Option(help="The frame's up axis.")] = "z",
    nodes: Annotated[
        Path | None, Option(metavar="TABLE", help="The frame's nodes: node, x, y, z; or node, column.")
    ] = None,
    origin: Annotated[
        tuple[float, float, float],
        Option(metavar="X Y Z", help="The frame's origin in the model, in --units."),
    ] = (0.0, 0.0, 0.0),
    turn: Annotated[
        float, Option(metavar="DEG", help="The frame's x axis, anticlockwise from the model's.")
    ] = 0.0,
    tolerance: Annotated[float, Option(metavar="MM", help="How far in plan a node may lie.")] = 100.0,
    first_node: Annotated[int, Option(help="Without --nodes, number from here.")] = 1,
    coupled: Annotated[
        bool, Option("--coupled", help="Keep the coupling terms (opensees, sap2000).")
    ] = False,
    nonlinear: Annotated[
        bool, Option("--nonlinear", help="Use the joints' M-theta curves (opensees).")
    ] = False,
    layout: Annotated[
        Literal["new", "old"], Option(help="For midas: with or without the six flags.")
    ] = "new",
    lang: shell.Language = "en",
) -> None:
    """Write springs for frame analysis. Exits 3 if any is left out."""
    with shell.progress_bar() as progress:
        run = api.check_model(model, project, loads, progress=progress)
        progress("Writing", 0, 1)
        done = api.export_springs(
            run, to, out, what=what, initial=initial, case=case, units=units, up=up, nodes=nodes,
            origin=origin, turn_deg=turn, tolerance_mm=tolerance, first_node=first_node, coupled=coupled,
            nonlinear=nonlinear, layout=layout,
        )  # fmt: skip
    lines = [finding.text(lang) for finding in done.findings[:_SHOWN]]
    if len(done.findings) > _SHOWN:
        lines.append(_say(lang, "more", count=len(done.findings) - _SHOWN))
    alike: dict[str, list[tuple[str, api.Finding]]] = defaultdict(list)
    for name, note in done.notes:
        alike[note.code].append((name, note))
    for (name, note), *others in alike.values():
        lines.append(
            f"{name}: {note.text(lang)} {_say(lang, 'more', count=len(others)) if others else ''}".strip()
        )
    lines.append(_say(lang, "wrote", count=done.count, what=what, path=done.path))
    for line in lines:
        print(shell.printable(" ".join(line.splitlines())))
    raise typer.Exit(0 if done.complete else shell.EXIT_CODES["incomplete"])


_WORDS = {
    "more": ("({count} more in the file)", "（ほか {count} 件はファイルに記載）"),
    "wrote": ("Wrote {count} {what} springs to {path}", "{count} 個のばね（{what}）を {path} に出力しました"),
}


def _say(lang: str, key: str, **fields: object) -> str:
    return _WORDS[key][lang == "ja"].format(**fields)
