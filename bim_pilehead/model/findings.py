"""Reasons as data: what the tool noticed, in English and Japanese, with the remedy."""

from dataclasses import dataclass, field
from typing import Literal

Lang = Literal["en", "ja"]

# "incomplete" keeps a pile, or for a finding of the whole run the run, from passing.
Severity = Literal["note", "warning", "incomplete"]


@dataclass(frozen=True, slots=True)
class Finding:
    code: str
    severity: Severity
    message: str
    remedy: str = ""
    message_ja: str = ""
    remedy_ja: str = ""
    data: dict[str, str | int | float] = field(default_factory=dict, compare=False)

    def text(self, lang: Lang = "en") -> str:
        """Message and remedy as one line."""
        if lang == "ja" and self.message_ja:
            return self.message_ja + self.remedy_ja
        return f"{self.message} {self.remedy}".strip()


@dataclass(frozen=True, slots=True)
class Reason:
    """The wording of one kind of finding: (message, remedy) templates in `str.format` style.

    Calling it with the templates' fields gives the finding: `GAP(gap_mm=12.0)`.
    """

    code: str
    severity: Severity
    en: tuple[str, str]
    ja: tuple[str, str]

    def __call__(self, **data: str | int | float) -> Finding:
        message, remedy, message_ja, remedy_ja = (text.format(**data) for text in (*self.en, *self.ja))
        return Finding(self.code, self.severity, message, remedy, message_ja, remedy_ja, data)
