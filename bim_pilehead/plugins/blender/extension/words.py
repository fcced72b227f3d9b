"""The panel's language. The code holds the English, and ja.toml the Japanese."""

import tomllib
from pathlib import Path
from typing import Literal

import bpy

import bim_pilehead as api

_JAPANESE: dict[str, str] = tomllib.loads(Path(__file__).with_name("ja.toml").read_text(encoding="utf-8"))


def language() -> Literal["en", "ja"]:
    """Many Japanese users keep Blender itself in English, so the panel has a choice of its own."""
    chosen = bpy.context.scene.pilehead.language
    if chosen == "auto":
        view = bpy.context.preferences.view
        chosen = (bpy.app.translations.locale or "")[:2] if view.use_translate_interface else "en"
    return "ja" if chosen == "ja" else "en"


def say(english: str) -> str:
    return _JAPANESE.get(english, english) if language() == "ja" else english


def verdict(status: str) -> str:
    return {"fail": say("Fail"), "incomplete": say("Incomplete"), "pass": say("Pass")}[status]


def check_label(name: str) -> str:
    return api.CHECKS.get(name, (name, name))[language() == "ja"]


def input_label(name: str, lang: str) -> str:
    spec = api.SPECS[name]
    label = spec.label_ja if lang == "ja" else spec.label
    return f"{label} ({spec.unit})" if spec.unit else label


def catalogue() -> dict[str, dict[tuple[str, str], str]]:
    """For the labels and tooltips that Blender draws itself."""
    pairs = _JAPANESE.items()
    return {"ja_JP": {(context, english): text for english, text in pairs for context in ("*", "Operator")}}
