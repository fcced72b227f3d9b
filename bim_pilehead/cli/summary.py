"""Results on the terminal: failures and missing inputs first."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

import bim_pilehead as api
from bim_pilehead.cli.shell import printable

if TYPE_CHECKING:
    from bim_pilehead import Check, Finding, PileResult, Results

_MOST_ROWS = 20
_MOST_NAMES = 4
_STYLES = {"fail": "bold red", "incomplete": "bold yellow", "pass": "bold green"}
_JAPANESE = {
    "FAIL": "NG",
    "INCOMPLETE": "未検定",
    "PASS": "OK",
    "Failed checks": "NG の検定",
    "Missing inputs": "未入力の項目",
    "Not checked": "未検定の理由",
    "Warnings": "注意",
    "Notes": "備考",
    "Proposed changes, as project-file lines": "変更案（プロジェクトファイルの記述）",
    "Pile": "杭",
    "Piles": "杭",
    "Check": "検定",
    "Case": "ケース",
    "Demand": "作用値",
    "Capacity": "耐力",
    "Unit": "単位",
    "Ratio": "検定比",
    "Count": "本数",
    "Cap": "キャップ",
    "Highest ratio": "最大検定比",
    "Axial spring": "軸方向ばね",
    "Rotational spring": "回転ばね",
    "Wrote": "出力",
    "Left from an earlier run, and not updated": "以前の実行の出力（未更新）",
    "Missing, but not needed for the verdict": "未入力（判定には影響なし）",
    "and {} more": "ほか {} 件",
    "Piles: {} ({} fail, {} incomplete, {} pass)": "杭 {} 本: NG {}、未検定 {}、OK {}",
    "Piles found: {}; caps: {}": "杭 {} 本、パイルキャップ {} 基",
}
_MEASURED = {
    "pile_kind": "kind",
    "diameter_mm": "D mm",
    "wall_mm": "t mm",
    "length_mm": "L mm",
    "rake_deg": "rake°",
    "embedment_mm": "u mm",
    "bar_count": "bars",
}


class Summary:
    def __init__(self, lang: Literal["en", "ja"]) -> None:
        self.lang = lang
        self.console = Console(markup=False, highlight=False, emoji=False)
        if not self.console.is_terminal:
            self.console.width = 160  # a log has no width, and a wrapped cell is hard to search

    def checked(self, results: Results, written: Sequence[Path], stale: Sequence[Path]) -> None:
        failed = [(pile, _worst_of_each(pile)) for pile in results.piles if pile.status == "fail"]
        rows = [(pile, check) for pile, checks in failed for check in checks]
        if rows:
            self._heading("Failed checks")
            self._checks(sorted(rows, key=lambda row: -row[1].rank), _MOST_ROWS)
        self._missing(results.piles)
        self._findings(results.piles, results.findings, ("incomplete", "warning"))
        self._proposals(results)
        counts = Counter[str](pile.status for pile in results.piles)
        tally = self._say("Piles: {} ({} fail, {} incomplete, {} pass)")
        self._verdict(
            results.status, tally.format(len(results.piles), *(counts[status] for status in _STYLES))
        )
        ranked = [(check, pile) for pile in results.piles if (check := pile.governing)]
        if ranked:
            check, pile = max(ranked, key=lambda row: row[0].rank)
            where = f"{_label(pile)}, {self._title(check)}, {check.case}"
            self._line(f"{self._say('Highest ratio')}: {_ratio(check)} ({where})")
        for path in written:
            self._line(f"{self._say('Wrote')} {path}")
        for path in stale:
            self._line(f"{self._say('Left from an earlier run, and not updated')}: {path}")

    def inspected(self, results: Results) -> None:
        self._line(self._say("Piles found: {}; caps: {}").format(len(results.piles), len(results.caps)))
        kinds: dict[tuple[str, ...], list[PileResult]] = {}
        for pile in results.piles:
            sizes = (_number(pile.inputs[name].value) if name in pile.inputs else "-" for name in _MEASURED)
            kinds.setdefault((*sizes, "yes" if pile.cap else "no"), []).append(pile)
        rows = [(_names(piles), str(len(piles)), *sizes) for sizes, piles in kinds.items()]
        if rows:
            self._table(["Piles", "Count", *_MEASURED.values(), "Cap"], rows, None, left=1)
        self._missing(results.piles)
        self._findings(results.piles, results.findings, ("incomplete", "warning", "note"))

    def joint(self, pile: PileResult) -> None:
        if pile.checks:
            self._checks(
                [(pile, check) for check in sorted(pile.checks, key=lambda check: -check.rank)], None
            )
        self._missing([pile])
        self._findings([pile], [], ("incomplete", "warning", "note"))
        self.console.print()
        self._line(f"{self._say('Axial spring')}: {_number(pile.springs.axial_kN_m)} kN/m")
        self._line(f"{self._say('Rotational spring')}: {_number(pile.springs.rotational_kNm_rad)} kN·m/rad")
        self._verdict(pile.status, pile.name)

    def _checks(self, rows: Sequence[tuple[PileResult, Check]], most: int | None) -> None:
        cells = [
            (_label(pile), self._title(c), c.case, _number(c.demand), _number(c.capacity), c.unit, _ratio(c))
            for pile, c in rows
        ]
        self._table(["Pile", "Check", "Case", "Demand", "Capacity", "Unit", "Ratio"], cells, most, left=3)

    def _missing(self, piles: Sequence[PileResult]) -> None:
        for title, passed in (("Missing inputs", False), ("Missing, but not needed for the verdict", True)):
            chosen = (pile for pile in piles if pile.missing and (pile.status == "pass") == passed)
            self._grouped(title, ((", ".join(pile.missing), pile) for pile in chosen))

    def _findings(
        self, piles: Sequence[PileResult], general: Sequence[Finding], severities: Sequence[str]
    ) -> None:
        titles = {"incomplete": "Not checked", "warning": "Warnings", "note": "Notes"}
        found = [(finding, None) for finding in general] + [
            (f, pile) for pile in piles for f in pile.findings
        ]
        for severity in severities:
            chosen = ((f.text(self.lang), pile) for f, pile in found if f.severity == severity)
            self._grouped(titles[severity], chosen)

    def _grouped(self, title: str, entries: Iterable[tuple[str, PileResult | None]]) -> None:
        """Each distinct text once, with the piles that it concerns."""
        groups: dict[str, list[PileResult]] = {}
        for text, pile in entries:
            groups.setdefault(text, []).extend([pile] if pile else [])
        if groups:
            self._heading(title)
            for text, piles in list(groups.items())[:_MOST_ROWS]:
                self._line(f"- {_names(piles)}: {text}" if piles else f"- {text}")
            self._more(len(groups) - _MOST_ROWS)

    def _proposals(self, results: Results) -> None:
        sized = [kind.proposal for kind in results.joint_types if kind.proposal]
        cleared = [clash.proposal for clash in results.clashes if clash.proposal]
        piles = {pile.id: pile for pile in results.piles}
        texts: dict[str, None] = {}
        for proposal in (*sized, *cleared):
            names = _names([piles[pile] for pile in proposal.piles])
            remarks = (
                f"# {names}: {finding.text(self.lang)}".replace("\n", " ") for finding in proposal.findings
            )
            texts["\n".join([*remarks, proposal.toml]).strip()] = None
        if texts:
            self._heading("Proposed changes, as project-file lines")
            self._line("\n\n".join(list(texts)[:_MOST_ROWS]))
            self._more(len(texts) - _MOST_ROWS)

    def _table(
        self, heads: Sequence[str], rows: Sequence[Sequence[str]], most: int | None, left: int
    ) -> None:
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
        for index, head in enumerate(heads):
            table.add_column(self._say(head), justify="left" if index < left else "right", overflow="fold")
        for row in rows[:most]:
            table.add_row(*(Text(printable(cell)) for cell in row))
        self.console.print(table)
        self._more(len(rows) - (most or len(rows)))

    def _verdict(self, status: str, text: str) -> None:
        self.console.print()
        self.console.print(Text.assemble((self._say(status.upper()), _STYLES[status]), "  ", printable(text)))

    def _heading(self, title: str) -> None:
        self.console.print(f"\n{self._say(title)}", style="bold")

    def _more(self, count: int) -> None:
        if count > 0:
            self._line(self._say("and {} more").format(count))

    def _line(self, text: str) -> None:
        self.console.print(printable(text), soft_wrap=True)

    def _title(self, check: Check) -> str:
        return api.CHECKS[check.check][1] if self.lang == "ja" else check.check

    def _say(self, english: str) -> str:
        return _JAPANESE.get(english, english) if self.lang == "ja" else english


def _worst_of_each(pile: PileResult) -> list[Check]:
    failed = sorted((check for check in pile.checks if check.status == "fail"), key=lambda check: check.rank)
    return list({check.check: check for check in failed}.values())


def _label(pile: PileResult) -> str:
    return pile.name or pile.id


def _names(piles: Sequence[PileResult]) -> str:
    counts = Counter(_label(pile) for pile in piles)
    shown = list(counts.items())[:_MOST_NAMES]
    rest = len(piles) - sum(count for _, count in shown)
    return ", ".join(name if count == 1 else f"{name} ×{count}" for name, count in shown) + (
        f" +{rest}" if rest else ""
    )


def _ratio(check: Check) -> str:
    """A failure is rounded up, so that it never reads as 1.000."""
    if check.ratio is None:
        return "∞"
    return f"{math.ceil(check.ratio * 1000) / 1000 if 1 < check.ratio < 1.001 else check.ratio:.3f}"


def _number(value: str | float | None) -> str:
    if value is None or isinstance(value, str):
        return value or "-"
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{round(value, 4):.4g}"
