"""Drafts a project file and a load table that ask for what a model lacks, and hold no value of their own."""

import csv
import io
import re
import textwrap
from collections.abc import Sequence

from bim_pilehead.mapping.loads.names import read_title
from bim_pilehead.mapping.loads.rows import is_remark
from bim_pilehead.mapping.lookup import Labels, Lookup
from bim_pilehead.mapping.questions import follow_ups
from bim_pilehead.mapping.text import clean, listed
from bim_pilehead.mapping.toml_file import FORMAT
from bim_pilehead.mapping.values import allowed
from bim_pilehead.model.inputs import SPECS, Inputs
from bim_pilehead.model.results import PileResult, Results

_INTRO = """\
Remove the "# " before each input that applies, and give its value. Text goes in "quotes".
Only what the model lacks is listed. A pile whose inputs stay blank is incomplete."""
_NO_CAP = (
    "No cap was found for these piles. Check the caps' file with this one, or name them under [elements]."
)
_HINTS = {"bar_count": "0 if there are none", "inner_key_count": "0 if there are none"}
_TYPE_FACTS = ("pile_kind", "diameter_mm", "wall_mm", "joint")
# One answer usually serves the whole site.
_SITE_WIDE = ("cap_fc_mpa",)
# A spreadsheet would run these as formulas.
_FORMULA = re.compile(r"[=+\-@]")


def draft_project(results: Results, loads_name: str) -> str:
    lines = [*_comment(f"Inputs for {', '.join(results.models) or 'the model'}."), *_comment(_INTRO), ""]
    lines += [f"format = {FORMAT}", f"loads = {_string(loads_name)}", "", "[defaults]"]
    types = _types(results.piles)
    shared = [name for name in _SITE_WIDE if types and all(name in piles[0].missing for piles in types)]
    if len(types) == 1:
        return "\n".join([*lines, *_comment(_title(types[0])), *_questions(types[0][0], ()), ""])
    lines += [line for name in shared for line in _question(name)]
    lookup = _lookup(results.piles)
    for piles in types:
        if questions := _questions(piles[0], shared):
            names = [_string(name) for name in _names(piles, lookup)]
            lines += ["", *_comment(_title(piles)), "[[piles]]", f"name = {_array(names)}", *questions]
    return "\n".join([*lines, ""])


def draft_loads(results: Results) -> str:
    """A long-term and a short-term row for each type mark, or for each name where there is no mark."""
    lookup, text = _lookup(results.piles), io.StringIO()
    groups: dict[str, list[PileResult]] = {}
    for pile in results.piles:
        groups.setdefault(pile.mark or pile.name, []).append(pile)
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["pile", "case", "term", "N_kN", "Q_kN", "M_kNm"])
    for piles in groups.values():
        for name in _names(piles, lookup):
            writer.writerows([[name, "L", "long", "", "", ""], [name, "S", "short", "", "", ""]])
    # Excel needs the byte-order mark to know UTF-8.
    return text.getvalue() if text.getvalue().isascii() else "\ufeff" + text.getvalue()


def _types(piles: Sequence[PileResult]) -> list[list[PileResult]]:
    """An entry overrules the model, so piles share one only if they lack the same inputs."""
    types: dict[tuple[object, ...], list[PileResult]] = {}
    for pile in piles:
        facts = (pile.inputs[name].value if name in pile.inputs else None for name in _TYPE_FACTS)
        sizes = (round(fact, 1) if isinstance(fact, float) else fact for fact in facts)
        types.setdefault((pile.mark, *sizes, frozenset(pile.missing), frozenset(pile.inputs)), []).append(
            pile
        )
    return list(types.values())


def _lookup(piles: Sequence[PileResult]) -> Lookup:
    return Lookup([Labels((pile.id,), pile.name, pile.mark) for pile in piles])


def _names(piles: Sequence[PileResult], lookup: Lookup) -> list[str]:
    """Each pile's mark, name or GlobalId: the first that reaches no pile outside this group."""
    ids = {pile.id for pile in piles}
    fits: dict[str, bool] = {}
    names: dict[str, None] = {}
    covered: set[str] = set()
    for pile in piles:
        if pile.id in covered:
            continue
        for text in (clean(pile.mark), clean(pile.name)):
            if text not in fits:
                fits[text] = _is_plain(text) and all(lookup.items[n].ids[0] in ids for n in lookup.find(text))
        name = next((text for text in (clean(pile.mark), clean(pile.name)) if fits[text]), pile.id)
        covered.update(lookup.items[n].ids[0] for n in lookup.find(name))
        names[name] = None
    return list(names)


def _is_plain(name: str) -> bool:
    """Whether a load table would read it back as a name."""
    special = _FORMULA.match(name) or is_remark(name) or read_title(name).is_force
    return any(char.isalnum() for char in name) and not special and name != "同上"


def _title(piles: Sequence[PileResult]) -> str:
    inputs = piles[0].inputs
    size = " × ".join(f"{inputs[name].value:g}" for name in ("diameter_mm", "wall_mm") if name in inputs)
    facts = [
        f"{len(piles)} pile{'s' * (len(piles) > 1)}",
        str(inputs["pile_kind"].value) if "pile_kind" in inputs else "",
        size and f"{size} mm",
    ]
    return f"{', '.join(filter(None, facts))}: {listed((pile.name for pile in piles), 3)}"


def _questions(pile: PileResult, asked_above: Sequence[str]) -> list[str]:
    missing = [name for name in SPECS if name in pile.missing]
    lines = _comment(_NO_CAP) if "cap" in pile.missing else []
    lines += [line for name in missing if name not in asked_above for line in _question(name)]
    inputs = Inputs.model_validate({name: stated.value for name, stated in pile.inputs.items()})
    for condition, names in follow_ups(inputs, missing).items():
        lines += ["", *_comment(f"--- Only if {condition}:")]
        lines += [line for name in names for line in _question(name)]
    return lines


def _question(name: str) -> list[str]:
    spec = SPECS[name]
    takes = allowed(spec) if spec.choices or spec.kind is bool else _HINTS.get(name, spec.unit)
    return [f"# {name} =    # {spec.label} ({spec.label_ja}){takes and ': '}{takes}"]


def _comment(text: str) -> list[str]:
    return [f"# {line}" for paragraph in text.split("\n") for line in textwrap.wrap(clean(paragraph), 108)]


def _string(text: str) -> str:
    import tomlkit  # only drafting writes TOML

    return tomlkit.string(text).as_string()


def _array(items: Sequence[str]) -> str:
    if len(items) == 1:
        return items[0]
    lines = [", ".join(items[start : start + 4]) for start in range(0, len(items), 4)]
    return f"[{lines[0]}]" if len(lines) == 1 else "[\n" + "".join(f"    {line},\n" for line in lines) + "]"
