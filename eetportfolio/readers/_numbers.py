"""Numbers as people type them. The decimal mark is settled by the file's own evidence, never by a guess."""

import math
import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

_CURRENCY = re.compile(r"US\$|R\$|[$€£¥₹₩₽₺₦₱]|(?<![a-z])(?:Rs\.?|INR|USD|EUR|GBP|BRL)(?![a-z])|/-$", re.IGNORECASE)
_SAME_CURRENCY = {
    "RS": "₹",
    "RS.": "₹",
    "INR": "₹",
    "/-": "₹",
    "USD": "$",
    "US$": "$",
    "EUR": "€",
    "GBP": "£",
    "BRL": "R$",
}
MISSING = {"", "na", "n/a", "n.a.", "nan", "none", "null", "unknown", "missing", "#n/a"}
DASHES = {"-", "–", "—"}
_FULL_WIDTH = str.maketrans("．，％－＋（）", ".,%-+()")  # as East Asian keyboards type them; `\d` takes their digits


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    # Groups of three (1,250,000), or the Indian twos and then a three (12,50,000).
    grouped = (
        rf"[1-9]\d{{0,2}}(?:(?P<g>[{group} '’])\d{{3}})(?:(?P=g)\d{{3}})*|[1-9]\d?(?:[{group} ]\d\d)+[{group} ]\d{{3}}"
    )
    return re.compile(rf"(?P<whole>{grouped}|\d*)(?:[{decimal}](?P<part>\d*))?(?P<power>[eE][+-]?\d{{1,3}})?")


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


class Reading(NamedTuple):
    """A cell's value under each decimal mark that it allows, and the signs that came with it."""

    values: dict[str, float]
    percent: bool
    currency: str


def _unsigned(text: str) -> tuple[bool, str]:
    """Whether a number is negative, by a minus or an accountant's brackets, and the rest of it."""
    if text.startswith("(") and text.endswith(")"):
        return True, text[1:-1].strip()
    if text.startswith(("+", "-")):
        return text[0] == "-", text[1:].strip()
    return False, text.strip()


@lru_cache(maxsize=4096)
def read(text: str) -> Reading:
    """`values` is empty if the text is no number, and holds two different values if it is ambiguous, as 1,250 is."""
    text = text.translate(_FULL_WIDTH)
    signs = [sign.upper() for sign in _CURRENCY.findall(text)]
    bare = _CURRENCY.sub("", text).replace("−", "-").replace("–", "-").strip().removeprefix("'")
    negative, bare = _unsigned(bare)
    percent = bare.endswith("%")
    values = {}
    for mark, pattern in _PATTERNS.items():
        found = pattern.fullmatch(bare.removesuffix("%").strip())
        if found and (found["whole"] or found["part"]):
            digits = re.sub(r"\D", "", found["whole"]) + "." + (found["part"] or "0") + (found["power"] or "")
            value = float(Decimal(digits).scaleb(-2 if percent else 0))  # 1.1% is then exactly the float 0.011
            if math.isfinite(value):
                values[mark] = -value if negative else value
    return Reading(values, percent, _SAME_CURRENCY.get(signs[0], signs[0]) if signs else "")
